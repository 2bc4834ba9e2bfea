package io.terrafit.cli.internal.report;

import static io.terrafit.cli.internal.report.Html.format;

import io.terrafit.cli.internal.style.Ramp;
import io.terrafit.cli.internal.style.Stretch;
import io.terrafit.core.internal.raster.CellSize;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * An extent laid out as a map with a legend and a scale bar. Its methods return SVG.
 *
 * @param aspect the length on the ground of a unit of x over that of a unit of y
 * @param metresPerUnit the length of a unit of y, or NaN without a coordinate system
 */
record MapCanvas(Envelope extent, double aspect, double metresPerUnit) {
  private static final int SIDE = 480;
  private static final int LEGEND_INSET = 30;

  /** Fewer cells across than this show as the squares that they are. */
  private static final int COARSE = 100;

  String image(Picture picture) {
    return format(
        "<image class=\"%s\" x=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
            + " preserveAspectRatio=\"none\" href=\"%s\"/>",
        Math.max(picture.grid().columns(), picture.grid().rows()) < COARSE ? "coarse" : "",
        left(),
        width(),
        height(),
        picture.png(aspect * picture.grid().cellWidth() / picture.grid().cellHeight()));
  }

  /** Returns the path data of the chosen places that lie on the map. */
  String spots(double[] x, double[] y, IntPredicate chosen) {
    return IntStream.range(0, x.length)
        .filter(i -> chosen.test(i) && extent.contains(x[i], y[i]))
        .mapToObj(
            i ->
                Html.spot(
                    left() + (x[i] - extent.getMinX()) * aspect * scale(),
                    (extent.getMaxY() - y[i]) * scale()))
        .collect(Collectors.joining());
  }

  String figure(String title, String marks, Stretch stretch, String caption) {
    String blank =
        format(
            "<rect class=\"blank\" x=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>",
            left(), width(), height());
    String svg = blank + marks + legend(stretch, height() + 12) + scaleBar(height() + 68);
    return Html.figure(title, Html.svg("map", SIDE, height() + 80, title, svg), caption);
  }

  private static String legend(Stretch stretch, double top) {
    Ramp ramp = stretch.ramp();
    StringBuilder svg = new StringBuilder(format("<linearGradient id=\"%s\">", ramp));
    for (int i = 0; i < Ramp.STOPS; i++) {
      double share = Ramp.share(i);
      svg.append(format("<stop offset=\"%s\" stop-color=\"%s\"/>", share, ramp.hex(share)));
    }
    int length = SIDE - 2 * LEGEND_INSET;
    svg.append(
        format(
            "</linearGradient><rect x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"12\""
                + " fill=\"url(#%s)\" stroke=\"#8a939e\" stroke-width=\".5\"/>",
            LEGEND_INSET, top, length, ramp));
    for (double tick : new ChartAxis("", stretch.low(), stretch.high()).ticks()) {
      double x = LEGEND_INSET + length * stretch.share(tick);
      svg.append(Html.path("rule", format("M%.1f %.1fv5", x, top + 12)))
          .append(Html.label("", x, top + 32, ChartAxis.label(tick)));
    }
    return svg.toString();
  }

  private String scaleBar(double base) {
    boolean metric = !Double.isNaN(metresPerUnit);
    double perPixel = (metric ? metresPerUnit : 1) / scale();
    double length = CellSize.atLeast(perPixel * SIDE / 7);
    String metres =
        length < 1000 ? ChartAxis.label(length) + " m" : ChartAxis.label(length / 1000) + " km";
    double pixels = length / perPixel;
    return Html.path("rule", format("M%d %.1fv6h%.1fv-6", LEGEND_INSET, base - 6, pixels))
        + Html.label(
            "start",
            LEGEND_INSET + pixels + 8,
            base + 1,
            metric ? metres : ChartAxis.label(length) + " map units");
  }

  /** Returns the pixels that a unit of y takes. */
  private double scale() {
    return SIDE / Math.max(extent.getWidth() * aspect, extent.getHeight());
  }

  private double width() {
    return extent.getWidth() * aspect * scale();
  }

  private double height() {
    return extent.getHeight() * scale();
  }

  private double left() {
    return (SIDE - width()) / 2;
  }
}
