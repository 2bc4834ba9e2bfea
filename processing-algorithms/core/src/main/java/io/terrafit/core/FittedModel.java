package io.terrafit.core;

import io.terrafit.core.internal.run.SurveyFit;
import java.util.List;
import java.util.Optional;

/** A finished fit, with the samples that its indices count. */
record FittedModel(SurveyFit fit, Samples samples) implements Model {
  @Override
  public FittedSurface surface() {
    return fit.surface();
  }

  @Override
  public Optional<Surface> error() {
    return fit.error();
  }

  @Override
  public Settings settings() {
    return fit.findings().settings();
  }

  @Override
  public String reason() {
    return fit.findings().reason();
  }

  @Override
  public Optional<Score> score() {
    return fit.findings().score();
  }

  @Override
  public List<Score> candidates() {
    return fit.findings().candidates();
  }

  @Override
  public Optional<HeldOut> heldOut() {
    return fit.findings().heldOut();
  }

  @Override
  public double trust(int sample) {
    return fit.trust(samples.x(sample), samples.y(sample));
  }

  @Override
  public double residual(int sample) {
    return samples.z(sample) - surface().heightAt(samples.x(sample), samples.y(sample));
  }
}
