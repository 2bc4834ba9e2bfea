package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.BatchSurface;
import java.io.Serializable;

/** A calibrated error without its samples, so that it can serve each tile of a survey. */
public record StandardErrorModel(VarianceModel model, double siteSize) implements Serializable {
  /** Returns the error among samples of the survey that it was calibrated on. */
  public BatchSurface among(SampleSet samples) {
    Surroundings surroundings = new Surroundings(Thinning.to(siteSize, samples));
    return (x, y, errors) -> {
      Surroundings.Reader reader = surroundings.reader();
      for (int i = 0; i < errors.length; i++) {
        boolean placed = Double.isFinite(x[i]) && Double.isFinite(y[i]);
        errors[i] = placed ? model.error(reader.describe(x[i], y[i])) : Double.NaN;
      }
    };
  }
}
