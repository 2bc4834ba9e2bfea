package io.terrafit.core.internal.outlier;

import io.terrafit.core.Job;
import io.terrafit.core.Robust;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.SelectionPolicy;
import java.util.Locale;

/**
 * The robust weights of a survey's samples, and the decision whether to use them.
 *
 * @param trust by sample; null if nothing is discounted
 */
public record Outliers(double[] trust) {
  /** A sample with no more weight than this counts for nothing. */
  public static final double NEGLIGIBLE = 1e-3;

  /** A sample with less robust weight than this counts as discounted. */
  public static final double LEAST_TRUST = 0.5;

  private static final int RUNS = 8;

  private static final Outliers NONE = new Outliers(null);

  /** Looks for outliers as far as the setting asks. */
  public static Outliers find(SampleSet samples, Robust setting, Job job) {
    if (setting == Robust.ON) {
      return new Outliers(new RobustReweighting(samples, job).trust());
    }
    if (setting == Robust.OFF || samples.size() < SelectionPolicy.FEWEST_FOR_OUTLIERS) {
      return NONE;
    }
    int period = samples.size() / RUNS;
    boolean whole = samples.size() <= SelectionPolicy.OUTLIER_SAMPLE;
    SampleSet screened =
        whole ? samples : samples.subset(i -> i % period < SelectionPolicy.OUTLIER_SAMPLE / RUNS);
    if (screened.size() >= SelectionPolicy.FEWEST_FOR_OUTLIER_SCREENING
        && OutlierScreening.isClean(screened)) {
      return NONE;
    }
    RobustReweighting trial = new RobustReweighting(screened, job);
    if (!(trial.remainingError() < SelectionPolicy.ROBUST_MARGIN)) {
      return NONE;
    }
    return new Outliers((whole ? trial : new RobustReweighting(samples, job)).trust());
  }

  /** Tells whether robust weights are in use. */
  public boolean active() {
    return trust != null;
  }

  /** Returns a sample's robust weight, from 0 to 1. */
  public double trust(int sample) {
    return trust == null ? 1 : trust[sample];
  }

  /** Returns the samples with their weights multiplied by the robust ones. */
  public SampleSet discount(SampleSet samples) {
    return trust == null
        ? samples
        : samples.reweighted(i -> samples.weight(i) * Math.max(trust[i], 1e-9));
  }

  /** Says how many of all the points were discounted. */
  public static String note(long discounted, long all) {
    return String.format(
        Locale.ROOT,
        "Robust fitting discounted %d of %d points as outliers; the residuals list them, and"
            + " robust off keeps them.",
        discounted,
        all);
  }
}
