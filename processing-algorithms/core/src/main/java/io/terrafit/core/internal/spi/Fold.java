package io.terrafit.core.internal.spi;

import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;

/**
 * Samples to fit and others to test the fit on. For a large input both come from one window of it.
 *
 * @param heldOut their weights say how much each counts in a score
 */
public record Fold(SampleSet training, SampleSet heldOut) {
  /** Returns measured minus predicted for each held-out sample. */
  public double[] residuals(Surface surface) {
    double[] residuals = new double[heldOut.size()];
    surface.heightsAt(heldOut.xs(), heldOut.ys(), residuals);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = heldOut.z(i) - residuals[i];
    }
    return residuals;
  }
}
