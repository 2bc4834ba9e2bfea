import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.curves.Curves;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Figure 4 of van Damme, "Bivariate Hermite subdivision", in numbers. */
final class DammeCurves {
  private static final int[] POINTS = {3, 4, 6, 8};
  private static final double[] REFERENCE = {0.25, 0.0606602, 0.0103630, 0.0031359};

  public static void main(String[] args) {
    System.out.print(
        """
        ## Van Damme, "Bivariate Hermite subdivision": curves

        The paper refines three points of the unit circle, and shows only a picture (Figure 4). The
        table gives the largest distance outside the circle after six levels, for equally spaced
        points. The reference comes from a separate implementation of section 2.1.

        | Points | Cubic | Quadratic | Reference |
        |---:|---|---|---|
        """);
    for (int row = 0; row < POINTS.length; row++) {
      System.out.printf(
          Locale.ROOT,
          "| %d | %.7f | %.7f | %.7f |%n",
          POINTS[row],
          bulge(Curves.Scheme.CUBIC, POINTS[row]),
          bulge(Curves.Scheme.QUADRATIC, POINTS[row]),
          REFERENCE[row]);
    }
  }

  private static double bulge(Curves.Scheme scheme, int points) {
    double step = 2 * Math.PI / points;
    Coordinate[] ring = new Coordinate[points + 1];
    Arrays.setAll(
        ring, i -> new Coordinate(Math.cos(i % points * step), Math.sin(i % points * step)));
    List<Geometry> polygon = List.of(new GeometryFactory().createPolygon(ring));
    Settings settings = Settings.NONE.with(Curves.SCHEME, scheme).with(Curves.LEVELS, 6);
    return Arrays.stream(Curves.smooth(polygon, settings, Job.unattended()).get(0).getCoordinates())
        .mapToDouble(vertex -> Math.hypot(vertex.x, vertex.y) - 1)
        .max()
        .orElseThrow();
  }
}
