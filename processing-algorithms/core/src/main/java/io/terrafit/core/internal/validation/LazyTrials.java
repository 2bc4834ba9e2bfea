package io.terrafit.core.internal.validation;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.method.Fold;
import io.terrafit.core.internal.method.Trials;
import java.util.List;
import java.util.function.Supplier;

/** Trials whose folds are dealt only if a method has something to tune. */
final class LazyTrials implements Trials {
  private final Samples samples;
  private final long surveySize;
  private final Supplier<List<Fold>> dealer;
  private List<Fold> folds;

  LazyTrials(Samples samples, long surveySize, Supplier<List<Fold>> dealer) {
    this.surveySize = surveySize;
    this.samples = samples;
    this.dealer = dealer;
  }

  @Override
  public long surveySize() {
    return surveySize;
  }

  @Override
  public Samples samples() {
    return samples;
  }

  @Override
  public synchronized List<Fold> folds() {
    if (folds == null) {
      folds = List.copyOf(dealer.get());
    }
    return folds;
  }
}
