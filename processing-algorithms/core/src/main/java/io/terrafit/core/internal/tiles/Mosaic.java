package io.terrafit.core.internal.tiles;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.cloud.Domain;
import io.terrafit.core.internal.cloud.Square;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Envelope;

/**
 * Tiles blended into one surface. Each tile's say fades smoothly across its edges, and a place gets
 * the mean by say, so the surface is as smooth as its tiles up to the slope.
 *
 * @param finder gives the squares that have a say in a box, always in the same order
 * @param band picks the surface or the error of a tile
 */
record Mosaic(
    Tiling tiling,
    Function<Envelope, List<Square>> finder,
    TileCache cache,
    Function<Tile, Surface> band,
    Supplier<Job> job)
    implements FittedSurface {
  @Override
  public double heightAt(double x, double y) {
    double[] height = new double[1];
    heightsAt(new double[] {x}, new double[] {y}, height);
    return height[0];
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    Envelope box = new Envelope();
    for (int i = 0; i < heights.length; i++) {
      if (Double.isFinite(x[i] + y[i])) {
        box.expandToInclude(x[i], y[i]);
      }
    }
    List<Square> squares = box.isNull() ? List.of() : finder.apply(box);
    double[] says = new double[heights.length];
    Arrays.fill(heights, 0);
    for (Part part : parts(squares, x, y, heights.length)) {
      for (int k = 0; k < part.values.length; k++) {
        heights[part.places[k]] += part.says[k] * part.values[k];
        says[part.places[k]] += part.says[k];
      }
    }
    for (int i = 0; i < heights.length; i++) {
      heights[i] /= says[i];
    }
  }

  /** Returns 0 up to 0 and 1 from 1 on, with no kink between. */
  static double ramp(double share) {
    return share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);
  }

  private List<Part> parts(List<Square> squares, double[] x, double[] y, int count) {
    AtomicReferenceArray<Part> early = new AtomicReferenceArray<>(squares.size());
    // Tiles that another thread is fitting are left to the last, so that this one fits others.
    job.get()
        .forEach(
            squares.size(),
            k -> {
              if (!cache.isUnderWay(squares.get(k))) {
                early.set(k, part(squares.get(k), x, y, count));
              }
            });
    Part[] parts = new Part[squares.size()];
    Arrays.setAll(
        parts, k -> early.get(k) == null ? part(squares.get(k), x, y, count) : early.get(k));
    return Arrays.asList(parts);
  }

  private Part part(Square square, double[] x, double[] y, int count) {
    Domain domain = tiling.domain();
    Envelope box = domain.box(square);
    double fade = tiling.fade(square.level());
    box.expandBy(fade);
    double scale = 0.5 / fade;
    int[] places = new int[count];
    double[] says = new double[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      double u = Tiling.clamp(x[i], domain.width());
      double v = Tiling.clamp(y[i], domain.height());
      double say =
          ramp(nearer(u - box.getMinX(), box.getMaxX() - u) * scale)
              * ramp(nearer(v - box.getMinY(), box.getMaxY() - v) * scale);
      places[found] = i;
      says[found] = say;
      found += say > 0 && Double.isFinite(x[i] + y[i]) ? 1 : 0;
    }
    double[] values = new double[found];
    if (found > 0) {
      band.apply(cache.get(square))
          .heightsAt(pick(x, places, found), pick(y, places, found), values);
    }
    return new Part(Arrays.copyOf(places, found), Arrays.copyOf(says, found), values);
  }

  private static double nearer(double a, double b) {
    return a < b ? a : b;
  }

  static double[] pick(double[] values, int[] places, int count) {
    if (count == values.length) {
      return values;
    }
    double[] picked = new double[count];
    for (int k = 0; k < count; k++) {
      picked[k] = values[places[k]];
    }
    return picked;
  }

  /** The places in a batch at which one tile has a say, and its values there. */
  private record Part(int[] places, double[] says, double[] values) {}
}
