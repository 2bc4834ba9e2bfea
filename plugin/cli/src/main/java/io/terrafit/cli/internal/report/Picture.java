package io.terrafit.cli.internal.report;

import io.terrafit.cli.internal.style.Ramp;
import io.terrafit.cli.internal.style.Stretch;
import io.terrafit.core.internal.raster.Grid;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A raster that is small enough for the page.
 *
 * @param cells row by row from the north-west, NaN where there is no value
 */
record Picture(Grid grid, double[] cells, Stretch stretch) {
  static final int MOST_PIXELS_ACROSS = 720;

  /** The RMS slope to which every surface is exaggerated, since its values may be of any unit. */
  private static final double RELIEF = 0.65;

  /** An RMS step between pixels below this share of the range is rounding, not relief. */
  private static final double LEVEL = 1e-4;

  private static final double BULK = 0.98;

  /** Returns this picture stretched without its highest values, if they would wash out the rest. */
  Picture withoutTail() {
    // The cells that a fill has kept have no error, and must not outvote its voids.
    double[] sorted = Arrays.stream(cells).filter(error -> error > 0).sorted().toArray();
    double most = sorted.length == 0 ? stretch.high() : sorted[(int) (BULK * sorted.length)];
    return most > stretch.low() && stretch.share(most) < 0.5 && most < sorted[sorted.length - 1]
        ? new Picture(grid, cells, new Stretch(stretch.ramp(), stretch.low(), most))
        : this;
  }

  /**
   * Returns a PNG as an address. A surface is lit from the north-west.
   *
   * @param aspect the width of a pixel on the ground over its height
   */
  String png(double aspect) {
    int columns = (int) grid.columns();
    double gain = stretch.ramp() == Ramp.SURFACE ? RELIEF / Math.max(LEVEL, steepness(aspect)) : 0;
    BufferedImage image =
        new BufferedImage(columns, (int) grid.rows(), BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < cells.length; i++) {
      if (!Double.isNaN(cells[i])) {
        int colour = stretch.ramp().rgb(stretch.share(cells[i]));
        int lit = lit(colour, gain * eastward(i) / aspect, gain * southward(i));
        image.setRGB(i % columns, i / columns, 0xff000000 | lit);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private double steepness(double aspect) {
    return Math.sqrt(
        IntStream.range(0, cells.length)
            .filter(i -> !Double.isNaN(cells[i]))
            .mapToDouble(i -> Math.pow(eastward(i) / aspect, 2) + Math.pow(southward(i), 2))
            .average()
            .orElse(0));
  }

  private double eastward(int i) {
    long column = i % grid.columns();
    return rise(column > 0 ? i - 1 : i, i, column + 1 < grid.columns() ? i + 1 : i);
  }

  private double southward(int i) {
    int row = (int) grid.columns();
    return rise(i >= row ? i - row : i, i, i + row < cells.length ? i + row : i);
  }

  /** Returns the share of the range that a step gains, from the neighbours that have a value. */
  private double rise(int before, int here, int after) {
    int from = Double.isNaN(cells[before]) ? here : before;
    int to = Double.isNaN(cells[after]) ? here : after;
    int steps = (from == here ? 0 : 1) + (to == here ? 0 : 1);
    return (stretch.share(cells[to]) - stretch.share(cells[from])) / Math.max(1, steps);
  }

  /** Level ground keeps its colour, so that the legend holds; slopes turn to white or black. */
  private static int lit(int colour, double east, double south) {
    double light = (1 + (east + south) / Math.sqrt(2)) / Math.sqrt(1 + east * east + south * south);
    return light > 1
        ? Ramp.mix(colour, 0xffffff, 0.7 * (light - 1))
        : Ramp.mix(colour, 0, 0.6 * Math.min(1, 1 - light));
  }
}
