package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.internal.spi.BatchSurface;

/** The standard error of prediction at any place. */
record StandardErrorSurface(Surroundings surroundings, VarianceModel model)
    implements BatchSurface {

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
