package io.terrafit.core.internal.plan;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Trials that keep the surfaces with which tuning ended, until scoring asks for them. */
final class KeptTrials implements Trials {
  private final Trials trials;

  /** By the identity of a fold's training samples. */
  private final Map<SampleSet, FittedSurface> kept = new ConcurrentHashMap<>();

  KeptTrials(Trials trials) {
    this.trials = trials;
  }

  @Override
  public SampleSet samples() {
    return trials.samples();
  }

  @Override
  public boolean isScreening() {
    return trials.isScreening();
  }

  @Override
  public long surveySize() {
    return trials.surveySize();
  }

  @Override
  public List<Fold> folds() {
    return trials.folds();
  }

  @Override
  public boolean isContours() {
    return trials.isContours();
  }

  @Override
  public boolean isScattered() {
    return trials.isScattered();
  }

  @Override
  public void keep(List<FittedSurface> surfaces) {
    for (int f = 0; f < surfaces.size(); f++) {
      kept.put(folds().get(f).training(), surfaces.get(f));
    }
  }

  /** Returns a fitter that hands out each kept surface once, and otherwise fits. */
  Fitter before(Fitter fitter) {
    Map<SampleSet, FittedSurface> ready = kept; // so that the fitter does not hold on to all folds
    return (samples, job) -> {
      FittedSurface surface = ready.remove(samples);
      return surface == null ? fitter.fit(samples, job) : surface;
    };
  }
}
