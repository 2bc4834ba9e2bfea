package io.terrafit.core.internal.leastsquares;

import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.lines.LineIndex;
import io.terrafit.core.internal.method.Anisotropy;
import io.terrafit.core.internal.method.Fold;
import java.util.List;

/** Reads the grain of the ground off fitted surfaces: they bend least along it. */
final class Grain {
  private Grain() {}

  /**
   * Returns the settings without a grain if a fault ends among the samples and none was given. The
   * step beyond its tip would pass for one, and be smeared back along the fault.
   */
  static Settings ruledOutByTips(Settings given, Samples samples) {
    boolean tips =
        LineIndex.ofFaults(samples.lines()).tips().stream().anyMatch(samples.bounds()::contains);
    return tips && !given.has(Anisotropy.RATIO) && !given.has(Anisotropy.AZIMUTH)
        ? Anisotropy.NONE.addTo(given)
        : given;
  }

  /** Returns the grain of surfaces, one a fold, seen at the places of their held-out samples. */
  static Anisotropy of(List<? extends Surface> surfaces, List<Fold> folds) {
    double xx = Double.MIN_NORMAL;
    double xy = 0;
    double yy = Double.MIN_NORMAL;
    for (int f = 0; f < folds.size(); f++) {
      Surface surface = surfaces.get(f);
      Samples places = folds.get(f).heldOut();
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
