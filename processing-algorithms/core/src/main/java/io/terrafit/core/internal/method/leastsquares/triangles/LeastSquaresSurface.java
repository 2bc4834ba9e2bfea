package io.terrafit.core.internal.method.leastsquares.triangles;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.CompartmentTrend;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.leastsquares.MultilevelSurface;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The regression plane plus the fit to what it leaves, both in the plane stretched by the
 * anisotropy.
 */
record LeastSquaresSurface(
    Settings settings,
    SampleSet samples,
    Anisotropy anisotropy,
    CompartmentTrend trend,
    LevelFit fit,
    int levelCount,
    Map<String, Object> details,
    List<String> notes)
    implements MultilevelSurface {
  @Override
  public double heightAt(double x, double y) {
    double u = anisotropy.x(x, y);
    double v = anisotropy.y(x, y);
    return trend.heightAt(u, v) + fit.heightAt(u, v);
  }

  @Override
  public Optional<TriangleMesh> mesh() {
    Anisotropy back = anisotropy.inverse();
    return Optional.of(
        fit.toMesh(trend).mapped((u, v, z) -> new double[] {back.x(u, v), back.y(u, v), z}));
  }

  @Override
  public MultilevelSurface level(int level) {
    return level(level, Job.onCallingThread());
  }

  @Override
  public MultilevelSurface level(int level, Job job) {
    if (level < 1 || level > levelCount) {
      throw new BadInputException("The levels run from 1 to %d, not %d.", levelCount, level);
    }
    return level == levelCount
        ? this
        : LevelFitter.fit(settings.with(LeastSquaresOptions.LEVELS, level), samples, job);
  }
}
