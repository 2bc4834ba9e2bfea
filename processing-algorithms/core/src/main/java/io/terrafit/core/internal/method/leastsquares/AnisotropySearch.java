package io.terrafit.core.internal.method.leastsquares;

import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.internal.spi.Fold;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.spi.Trials;
import java.util.List;
import java.util.function.Function;

/** Reads the anisotropy of the ground off fitted surfaces: they bend least along it. */
public final class AnisotropySearch {
  private AnisotropySearch() {}

  /** Tells whether the settings leave nothing of the anisotropy to be chosen. */
  public static boolean isGiven(Settings given) {
    return given.has(Anisotropy.RATIO)
        && (given.has(Anisotropy.AZIMUTH) || given.get(Anisotropy.RATIO) == 1);
  }

  /**
   * Tries the anisotropy that fits without one show.
   *
   * @param residuals those fits' residuals
   * @param trial gives the residuals with anisotropy
   */
  public static Anisotropy tune(
      Settings given,
      List<? extends Surface> fits,
      List<double[]> residuals,
      Trials trials,
      Function<Anisotropy, List<double[]>> trial) {
    Anisotropy seen = of(fits, trials.folds());
    double azimuth = given.find(Anisotropy.AZIMUTH).orElse(seen.azimuth());
    if (given.has(Anisotropy.RATIO)) {
      return new Anisotropy(given.get(Anisotropy.RATIO), azimuth);
    }
    List<double[]> least = residuals;
    Anisotropy best = Anisotropy.NONE;
    // Smoothing hides part of the anisotropy, so stronger ones are tried for as long as they gain.
    for (double ratio = Math.max(1.2, seen.ratio()); ratio < 20; ratio *= 1.4) {
      Anisotropy anisotropy = new Anisotropy(Rounding.toDigits(ratio, 2), azimuth);
      List<double[]> found = trial.apply(anisotropy);
      if (trials.advantage(found, least) < SelectionPolicy.LIKELY_LEAD) {
        break;
      }
      least = found;
      best = anisotropy;
    }
    return best;
  }

  /**
   * Returns the settings without anisotropy if a fault ends among the samples and none was given.
   * The step beyond its tip would pass for one, and be smeared back along the fault.
   */
  public static Settings ruledOutByTips(Settings given, SampleSet samples) {
    boolean tips =
        LineIndex.ofFaults(samples.lines()).tips().stream().anyMatch(samples.bounds()::contains);
    return tips && !given.has(Anisotropy.RATIO) && !given.has(Anisotropy.AZIMUTH)
        ? Anisotropy.NONE.addTo(given)
        : given;
  }

  /**
   * Returns the anisotropy of surfaces, one a fold, seen at the places of their held-out samples.
   */
  static Anisotropy of(List<? extends Surface> surfaces, List<Fold> folds) {
    double xx = Double.MIN_NORMAL;
    double xy = 0;
    double yy = Double.MIN_NORMAL;
    for (int f = 0; f < folds.size(); f++) {
      Surface surface = surfaces.get(f);
      SampleSet places = folds.get(f).heldOut();
      double h = places.spacing();
      LineIndex lines = LineIndex.of(places.lines(), line -> true);
      for (int i = 0; i < places.size(); i++) {
        double x = places.x(i);
        double y = places.y(i);
        if (lines.isWithin(h, x, y)) {
          continue;
        }
        double twice = 2 * surface.heightAt(x, y);
        double a = surface.heightAt(x - h, y) + surface.heightAt(x + h, y) - twice;
        double c = surface.heightAt(x, y - h) + surface.heightAt(x, y + h) - twice;
        double b =
            surface.heightAt(x + h / 2, y + h / 2)
                + surface.heightAt(x - h / 2, y - h / 2)
                - surface.heightAt(x + h / 2, y - h / 2)
                - surface.heightAt(x - h / 2, y + h / 2);
        // The square of the Hessian [a b; b c].
        xx += a * a + b * b;
        xy += b * (a + c);
        yy += b * b + c * c;
      }
    }
    double half = Math.hypot((xx - yy) / 2, xy);
    double most = (xx + yy) / 2 + half;
    double least = Math.max((xx + yy) / 2 - half, most / 1000);
    double acrossFromEast = Math.toDegrees(Math.atan2(2 * xy, xx - yy) / 2);
    return new Anisotropy(
        Math.pow(most / least, 1.0 / 3), Math.floorMod(-5 * Math.round(acrossFromEast / 5), 180));
  }
}
