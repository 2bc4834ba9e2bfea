package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Surface;

/**
 * The kriged surface of one neighbourhood: a level plus a multiple of the variogram about each
 * observation.
 *
 * @param terms x, y and multiple of each observation in turn
 */
record KrigingPatch(Variogram variogram, double level, double[] terms) implements Surface {
  @Override
  public double heightAt(double x, double y) {
    double sum = 0;
    for (int i = 0; i < terms.length; i += 3) {
      sum += terms[i + 2] * variogram.at(x - terms[i], y - terms[i + 1]);
    }
    return level + sum;
  }
}
