package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.internal.data.SampleSet;
import java.io.Serializable;

/** A calibrated error without its samples, so that it can serve each tile of a survey. */
public final class StandardErrorModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final VarianceModel model;
  private final double siteSize;

  StandardErrorModel(VarianceModel model, double siteSize) {
    this.model = model;
    this.siteSize = siteSize;
  }

  /** Returns the error among samples of the survey that it was calibrated on. */
  public FittedSurface among(SampleSet samples) {
    return new StandardErrorSurface(new Surroundings(Thinning.to(siteSize, samples)), model);
  }
}
