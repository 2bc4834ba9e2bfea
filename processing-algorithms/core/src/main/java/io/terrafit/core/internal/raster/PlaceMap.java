package io.terrafit.core.internal.raster;

/** Moves places from one system of coordinates to another. Safe to share between threads. */
@FunctionalInterface
public interface PlaceMap {
  /** Leaves every place where it is. */
  PlaceMap IDENTITY = (x, y) -> {};

  /** Replaces the coordinates; those of a place that has no image become NaN. */
  void apply(double[] x, double[] y);

  /** Returns the map that applies this one and then the next. */
  default PlaceMap then(PlaceMap next) {
    if (IDENTITY.equals(this) || IDENTITY.equals(next)) {
      return IDENTITY.equals(this) ? next : this;
    }
    return (x, y) -> {
      apply(x, y);
      next.apply(x, y);
    };
  }

  /** Returns the x and y of one place's image. */
  default double[] image(double x, double y) {
    double[] xs = {x};
    double[] ys = {y};
    apply(xs, ys);
    return new double[] {xs[0], ys[0]};
  }
}
