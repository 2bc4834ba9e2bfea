package io.terrafit.core.internal.validation;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;
import java.util.function.Supplier;

/** Trials whose folds are dealt only if a method has something to tune. */
final class LazyTrials implements Trials {
  private final SampleSet samples;
  private final long surveySize;
  private final Supplier<List<Fold>> dealer;
  private final Supplier<SampleLayout> layout;
  private final boolean screening;
  private List<Fold> folds;

  LazyTrials(SampleSet samples, long surveySize, Supplier<List<Fold>> dealer) {
    this(samples, surveySize, dealer, () -> SampleLayout.CLUSTERS);
  }

  LazyTrials(
      SampleSet samples,
      long surveySize,
      Supplier<List<Fold>> dealer,
      Supplier<SampleLayout> layout) {
    this(samples, surveySize, dealer, layout, false);
  }

  /** Takes what tells, once the folds are dealt, how the samples lie. */
  LazyTrials(
      SampleSet samples,
      long surveySize,
      Supplier<List<Fold>> dealer,
      Supplier<SampleLayout> layout,
      boolean screening) {
    this.screening = screening;
    this.layout = layout;
    this.surveySize = surveySize;
    this.samples = samples;
    this.dealer = dealer;
  }

  @Override
  public boolean isScreening() {
    return screening;
  }

  @Override
  public long surveySize() {
    return surveySize;
  }

  @Override
  public SampleSet samples() {
    return samples;
  }

  @Override
  public boolean isScattered() {
    return !folds().isEmpty() && layout.get() == SampleLayout.POINTS;
  }

  @Override
  public boolean isContours() {
    return !folds().isEmpty() && layout.get() == SampleLayout.CONTOURS;
  }

  @Override
  public synchronized List<Fold> folds() {
    if (folds == null) {
      folds = List.copyOf(dealer.get());
    }
    return folds;
  }
}
