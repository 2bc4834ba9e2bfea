package io.terrafit.core.internal.spi;

import io.terrafit.core.FittedSurface;

/** A surface that works on many places at once, and takes a single one as a batch of its own. */
@FunctionalInterface
public interface BatchSurface extends FittedSurface {
  @Override
  void heightsAt(double[] x, double[] y, double[] heights);

  @Override
  default double heightAt(double x, double y) {
    double[] height = new double[1];
    heightsAt(new double[] {x}, new double[] {y}, height);
    return height[0];
  }
}
