package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spi.Anisotropy;

/**
 * The covariance as tuning moves it: a vector of logarithms, which given settings override. Lengths
 * are in a unit near the spacing, and the nugget is measured against the semivariance at that unit,
 * which makes it nearly independent of the other parameters.
 */
record CovarianceParameters(Settings given, double unit, double[] values) {
  static final int SMOOTHNESS = 0;
  static final int RANGE = 1;
  static final int NUGGET = 2;

  /** The log of the anisotropy ratio times the cosine, and the sine, of twice the azimuth. */
  static final int ANISOTROPY_COS = 3;

  static final int ANISOTROPY_SIN = 4;
  static final int LOCAL_ANISOTROPY = 5;

  /** Weak normal priors, which matter for small sets: a thin plate with a little noise. */
  private static final double[] USUAL = {0, 2.5, -3, 0, 0, 0};

  private static final double[] SPREAD = {0.7, 1.5, 4, 0.5, 0.5, 1};
  private static final double[] LEAST = {Math.log(0.2), -1, -16, -2, -2, 0};
  private static final double[] MOST = {Math.log(4), 6, 5, 2, 2, 1};

  static CovarianceParameters usual(Settings given, double unit) {
    return new CovarianceParameters(given, unit, USUAL.clone());
  }

  CovarianceParameters with(double... changed) {
    double[] bounded = changed.clone();
    for (int i = 0; i < bounded.length; i++) {
      bounded[i] = Math.max(LEAST[i], Math.min(MOST[i], bounded[i]));
    }
    return new CovarianceParameters(given, unit, bounded);
  }

  CovarianceParameters with(int parameter, double value) {
    double[] changed = values.clone();
    changed[parameter] = value;
    return with(changed);
  }

  CovarianceParameters moved(int parameter, double step) {
    return with(parameter, get(parameter) + step);
  }

  double get(int parameter) {
    return values[parameter];
  }

  /** Returns the first steps of a search of the likelihood, 0 for what it must leave alone. */
  double[] steps() {
    boolean anisotropyGiven =
        given.has(Anisotropy.RATIO)
            && (given.has(Anisotropy.AZIMUTH) || given.get(Anisotropy.RATIO) == 1);
    return new double[] {
      given.has(KrigingOptions.SMOOTHNESS) ? 0 : 0.5,
      given.has(KrigingOptions.RANGE) ? 0 : 1,
      given.has(KrigingOptions.NUGGET) ? 0 : 2,
      anisotropyGiven ? 0 : 0.3,
      anisotropyGiven ? 0 : 0.3,
      0
    };
  }

  /** Returns -2 log of the prior density of parameters, less a constant. */
  static double surprise(double... parameters) {
    double sum = 0;
    for (int i = 0; i < parameters.length; i++) {
      sum += Math.pow((parameters[i] - USUAL[i]) / SPREAD[i], 2);
    }
    return sum;
  }

  double smoothness() {
    return given.find(KrigingOptions.SMOOTHNESS).orElse(Math.exp(get(SMOOTHNESS)));
  }

  double range() {
    return given.find(KrigingOptions.RANGE).orElse(unit * Math.exp(get(RANGE)));
  }

  double nugget(Matern shape) {
    return given
        .find(KrigingOptions.NUGGET)
        .orElse(Math.exp(get(NUGGET)) * shape.at(Math.pow(unit / range(), 2)));
  }

  /** Returns the length, from the unit up to a limit, over which the field outgrows the noise. */
  double lengthAboveNoise(double limit) {
    Matern shape = new Matern(smoothness());
    double length = unit;
    while (length < limit && shape.at(Math.pow(length / range(), 2)) < nugget(shape)) {
      length *= 1.25;
    }
    return length;
  }

  Anisotropy anisotropy() {
    double azimuth = Math.toDegrees(Math.atan2(get(ANISOTROPY_SIN), get(ANISOTROPY_COS))) / 2;
    return new Anisotropy(
        given
            .find(Anisotropy.RATIO)
            .orElse(Math.exp(Math.hypot(get(ANISOTROPY_COS), get(ANISOTROPY_SIN)))),
        given.find(Anisotropy.AZIMUTH).orElse((azimuth + 180) % 180));
  }

  /** Returns the given settings and, rounded, the rest. */
  Settings toSettings() {
    double ratio = Rounding.toDigits(anisotropy().ratio(), 2);
    return Settings.NONE
        .with(KrigingOptions.SMOOTHNESS, Rounding.toDigits(smoothness(), 2))
        .with(KrigingOptions.RANGE, Rounding.toDigits(range(), 2))
        .with(KrigingOptions.NUGGET, Rounding.toDigits(nugget(new Matern(smoothness())), 2))
        .with(Anisotropy.RATIO, ratio)
        .with(Anisotropy.AZIMUTH, ratio == 1 ? 0 : Math.rint(anisotropy().azimuth()) % 180)
        .with(KrigingOptions.LOCAL_ANISOTROPY, Rounding.toDigits(get(LOCAL_ANISOTROPY), 2))
        .with(given);
  }
}
