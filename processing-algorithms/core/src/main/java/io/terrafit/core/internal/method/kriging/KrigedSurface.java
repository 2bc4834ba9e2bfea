package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.kriging.Kriging;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The drift plus the patches, which work on what it leaves, in a plane without anisotropy. */
final class KrigedSurface implements FittedSurface {
  /** In widths of the data. Beyond it, neighbours would fall below the table of the variogram. */
  private static final double LONGEST_RANGE = 1e6;

  private final Plane drift;
  private final Anisotropy anisotropy;
  private final PatchSolver solver;
  private final PartitionOfUnity patches;

  KrigedSurface(SampleSet samples, Settings settings, Job job) {
    double width = samples.bounds().getDiameter();
    if (width > 0 && settings.get(KrigingOptions.RANGE) > LONGEST_RANGE * width) {
      throw new BadInputException(
          "range is over a million times the width of the data, %.4g; give it in the unit of x and"
              + " y, or leave it out.",
          width);
    }
    boolean tilted = settings.get(KrigingOptions.DRIFT) == Kriging.Drift.PLANE;
    drift = tilted ? Plane.through(samples) : new Plane(0, 0, 0, 0, 0);
    anisotropy = Anisotropy.of(settings);
    SampleSet rest = anisotropy.apply(tilted ? drift.subtractFrom(samples) : samples);
    solver = new PatchSolver(rest, settings, job);
    double spacing = samples.spacing() * Math.sqrt((double) rest.size() / solver.tree().leaves());
    patches =
        new PartitionOfUnity(
            solver.tree(),
            rest.bounds(),
            spacing,
            settings.find(KrigingOptions.PATCH_REACH).orElse(PartitionOfUnity.FULL_REACH),
            solver);
  }

  @Override
  public double heightAt(double x, double y) {
    return drift.heightAt(x, y) + patches.heightAt(anisotropy.x(x, y), anisotropy.y(x, y));
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    double[] evenX = new double[heights.length];
    double[] evenY = new double[heights.length];
    Arrays.setAll(evenX, i -> anisotropy.x(x[i], y[i]));
    Arrays.setAll(evenY, i -> anisotropy.y(x[i], y[i]));
    patches.heightsAt(evenX, evenY, heights);
    Arrays.setAll(heights, i -> drift.heightAt(x[i], y[i]) + heights[i]);
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("observations", solver.tree().leaves());
  }

  /** Patches are solved on demand, so this speaks of the places asked for so far. */
  @Override
  public List<String> notes() {
    return solver.regularised()
        ? List.of(
            "Some points lie too close together for so smooth a covariance, and a little noise was"
                + " assumed there; give a larger nugget or a lower smoothness to choose how much.")
        : List.of();
  }

  /** Returns the {@link LocalSystem#work} done so far. */
  long work() {
    return solver.work();
  }
}
