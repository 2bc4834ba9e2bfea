package io.terrafit.core;

/** An immutable field of values over the plane, safe to share between threads. */
@FunctionalInterface
public interface Surface {
  /** Returns the value at a place, or NaN where no data can reach it. */
  double heightAt(double x, double y);

  /**
   * Fills {@code heights} with what {@link #heightAt} gives for each place. Surfaces may be much
   * faster this way when the places lie close together, as the cells of a tile do.
   */
  default void heightsAt(double[] x, double[] y, double[] heights) {
    for (int i = 0; i < heights.length; i++) {
      heights[i] = heightAt(x[i], y[i]);
    }
  }
}
