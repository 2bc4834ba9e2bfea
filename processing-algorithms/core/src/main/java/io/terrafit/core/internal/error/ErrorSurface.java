package io.terrafit.core.internal.error;

import io.terrafit.core.Surface;

/** The standard error of prediction at any place. */
record ErrorSurface(Surroundings surroundings, VarianceModel model) implements Surface {
  @Override
  public double heightAt(double x, double y) {
    double[] error = new double[1];
    heightsAt(new double[] {x}, new double[] {y}, error);
    return error[0];
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] errors) {
    Surroundings.Reader reader = surroundings.reader();
    double[] description = new double[Surroundings.COUNT];
    for (int i = 0; i < errors.length; i++) {
      if (Double.isFinite(x[i]) && Double.isFinite(y[i])) {
        reader.describe(x[i], y[i], description);
        errors[i] = model.error(description);
      } else {
        errors[i] = Double.NaN;
      }
    }
  }
}
