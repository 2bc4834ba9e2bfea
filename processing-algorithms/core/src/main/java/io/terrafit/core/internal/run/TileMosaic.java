package io.terrafit.core.internal.run;

import io.terrafit.core.Job;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.spi.BatchSurface;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Envelope;

/**
 * Tiles blended into one surface. Each tile has a weight that falls smoothly to 0 across its edges,
 * and a place gets the weighted mean of the tiles that reach it: a partition of unity. So the
 * surface is as smooth as its tiles up to the slope.
 *
 * @param finder gives the squares that have weight in a box, always in the same order
 * @param band picks the surface or the error of a tile
 */
record TileMosaic(
    Tiling tiling,
    Function<Envelope, List<Square>> finder,
    TileCache cache,
    Function<FittedTile, Surface> band,
    Supplier<Job> job)
    implements BatchSurface {
  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    boolean finite = areFinite(x, y);
    PointTable places = PointTable.of(x, y, heights);
    Envelope box = around(finite ? places : places.subset(i -> Double.isFinite(x[i] + y[i])));
    List<Square> squares = box.isNull() ? List.of() : finder.apply(box);
    if (squares.size() == 1 && finite) {
      band.apply(cache.get(squares.get(0))).heightsAt(x, y, heights);
      return;
    }
    List<Part> parts = parts(squares, x, y);
    double[] totals = new double[heights.length];
    parts.forEach(part -> part.addWeightsTo(totals));
    for (int i = 0; i < heights.length; i++) {
      heights[i] = totals[i] > 0 ? 0 : Double.NaN;
    }
    parts.forEach(part -> part.addValuesTo(heights, totals));
  }

  private static Envelope around(PointTable places) {
    return places.box(0, places.size());
  }

  private static boolean areFinite(double[] x, double... y) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i] + y[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns 0 up to 0 and 1 from 1 on, with no kink between. */
  static double ramp(double share) {
    return share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);
  }

  /** Returns a weight that rises from 0 to 1 within a margin outside a box. */
  static Surface beyond(Envelope box, double margin) {
    return (x, y) -> {
      double east = Math.max(0, Math.max(box.getMinX() - x, x - box.getMaxX()));
      double north = Math.max(0, Math.max(box.getMinY() - y, y - box.getMaxY()));
      // Not at once, so that the slope at the very edge needs nothing from beyond it.
      return east == 0 && north == 0
          ? 0
          : ramp((Math.sqrt(east * east + north * north) / margin - 0.2) / 0.8);
    };
  }

  private List<Part> parts(List<Square> squares, double[] x, double... y) {
    AtomicReferenceArray<Part> early = new AtomicReferenceArray<>(squares.size());
    // Tiles that another thread is fitting are left to the last, so that this one fits others.
    job.get()
        .forEach(
            squares.size(),
            k -> {
              if (!cache.isUnderWay(squares.get(k))) {
                early.set(k, part(squares.get(k), x, y));
              }
            });
    Part[] parts = new Part[squares.size()];
    Arrays.setAll(parts, k -> early.get(k) == null ? part(squares.get(k), x, y) : early.get(k));
    return Arrays.asList(parts);
  }

  private Part part(Square square, double[] x, double... y) {
    Envelope box = tiling.domain().box(square);
    double fade = tiling.fade(square.level());
    box.expandBy(fade);
    int[] places = within(box, x, y);
    double[] values = new double[places.length];
    double[] ownX = pick(x, places, places.length);
    double[] ownY = pick(y, places, places.length);
    if (places.length > 0) {
      band.apply(cache.get(square)).heightsAt(ownX, ownY, values);
    }
    return new Part(places, weights(box, 0.5 / fade, ownX, ownY), values);
  }

  /** Returns the finite places that lie inside a box, once they are drawn into the survey's. */
  private int[] within(Envelope box, double[] x, double... y) {
    SurveyDomain domain = tiling.domain();
    double west = box.getMinX() < 0 ? -Double.MAX_VALUE : box.getMinX();
    double south = box.getMinY() < 0 ? -Double.MAX_VALUE : box.getMinY();
    double east = box.getMaxX() > domain.width() ? Double.MAX_VALUE : box.getMaxX();
    double north = box.getMaxY() > domain.height() ? Double.MAX_VALUE : box.getMaxY();
    int[] places = new int[x.length];
    int found = 0;
    for (int i = 0; i < x.length; i++) {
      if (x[i] > west && x[i] < east && y[i] > south && y[i] < north) {
        places[found] = i;
        found++;
      }
    }
    return Arrays.copyOf(places, found);
  }

  private double[] weights(Envelope box, double scale, double[] x, double... y) {
    SurveyDomain domain = tiling.domain();
    double[] weights = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double u = Tiling.clamp(x[i], domain.width());
      double v = Tiling.clamp(y[i], domain.height());
      weights[i] =
          ramp(nearer(u - box.getMinX(), box.getMaxX() - u) * scale)
              * ramp(nearer(v - box.getMinY(), box.getMaxY() - v) * scale);
    }
    return weights;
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

  /** The places in a batch at which one tile has weight, and its values there. */
  private record Part(int[] places, double[] weights, double[] values) {
    void addWeightsTo(double... totals) {
      for (int k = 0; k < places.length; k++) {
        totals[places[k]] += weights[k];
      }
    }

    /** A tile that has all the weight gives its value to the last bit, as it does alone. */
    void addValuesTo(double[] sums, double... totals) {
      for (int k = 0; k < places.length; k++) {
        sums[places[k]] += weights[k] / totals[places[k]] * values[k];
      }
    }
  }
}
