package io.terrafit.core.internal.spi;

import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.SampleSet;
import java.util.Objects;

/**
 * A stretch of the plane that keeps areas and makes a field with anisotropy look the same in every
 * direction.
 */
public final class Anisotropy {
  /** The option for {@link #ratio}. */
  public static final Option<Double> RATIO =
      Option.number(
          "anisotropy",
          1,
          100,
          "How many times longer features are along the major axis than across.");

  /** The option for {@link #azimuth}. */
  public static final Option<Double> AZIMUTH =
      Option.number(
          "anisotropy-azimuth",
          0,
          180,
          "Direction of the major axis, in degrees clockwise from north.");

  /** No anisotropy. */
  public static final Anisotropy NONE = new Anisotropy(1, 0);

  private final double ratio;
  private final double azimuth;
  private final double xx;
  private final double xy;
  private final double yy;

  /** Takes the ratio of lengths and the azimuth of the long axis, in degrees. */
  public Anisotropy(double ratio, double azimuth) {
    this.ratio = ratio;
    this.azimuth = azimuth;
    double east = Math.sin(Math.toRadians(azimuth));
    double north = Math.cos(Math.toRadians(azimuth));
    double across = Math.sqrt(ratio);
    double change = 1 / across - across;
    // The symmetric form does not turn the plane, so a box stays nearly a box.
    xx = across + change * east * east;
    xy = change * east * north;
    yy = across + change * north * north;
  }

  /** Reads the two options; without them there is no anisotropy. */
  public static Anisotropy of(Settings settings) {
    return new Anisotropy(settings.find(RATIO).orElse(1.0), settings.find(AZIMUTH).orElse(0.0));
  }

  /** Returns the settings with both options set. */
  public Settings addTo(Settings settings) {
    return settings.with(RATIO, ratio).with(AZIMUTH, azimuth);
  }

  public double ratio() {
    return ratio;
  }

  public double azimuth() {
    return azimuth;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Anisotropy that && ratio == that.ratio && azimuth == that.azimuth;
  }

  @Override
  public int hashCode() {
    return Objects.hash(ratio, azimuth);
  }

  /** Returns the stretch that undoes this one. */
  public Anisotropy inverse() {
    return new Anisotropy(ratio, (azimuth + 90) % 180);
  }

  /** Returns the x of a place in the stretched plane. */
  public double x(double x, double y) {
    return xx * x + xy * y;
  }

  /** Returns the y of a place in the stretched plane. */
  public double y(double x, double y) {
    return xy * x + yy * y;
  }

  /** Returns the samples in the stretched plane. */
  public SampleSet apply(SampleSet samples) {
    return ratio == 1 ? samples : samples.stretched(xx, xy, xy, yy);
  }
}
