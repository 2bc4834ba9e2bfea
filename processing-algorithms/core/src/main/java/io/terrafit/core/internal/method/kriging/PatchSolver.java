package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spi.Anisotropy;
import io.terrafit.core.kriging.Kriging;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Kriges one neighbourhood at a time, in a plane from which the overall anisotropy has been
 * removed.
 */
final class PatchSolver implements PartitionOfUnity.Solver {
  /** On lines the ring is mostly clusters, and must span several lines for patches to agree. */
  private static final double CLUSTER_COST = 0.35;

  private static final double NUGGET_STEP = 4;
  private static final int MOST_STEPS_UP = 10;
  private static final int MOST_STEPS_DOWN = 2;

  /** What a step of the nugget must gain in deviance. */
  private static final double EVIDENCE = 1.5;

  /** A nugget under this share of the semivariance across a patch is as good as none. */
  private static final double SLIGHT = 1e-4;

  /** Noise with a smaller {@link LocalSystem#noiseShare} is too faint to be shown too large. */
  private static final double TELLING = 0.6;

  private final SectorSearch selection;
  private final Variogram variogram;
  private final double range;
  private final double nugget;
  private final boolean localNugget;
  private final double localAnisotropy;
  private final ClusterTree tree;
  private final AtomicLong work = new AtomicLong();
  private final AtomicBoolean regularised = new AtomicBoolean();

  PatchSolver(SampleSet samples, Settings settings, Job job) {
    range = settings.get(KrigingOptions.RANGE);
    double smoothness = settings.get(KrigingOptions.SMOOTHNESS);
    variogram = Variogram.of(new Matern(smoothness), range, Anisotropy.NONE);
    // The smoother the field, the less the near points screen off the far ones.
    selection = new SectorSearch(2.5 + 1.5 * smoothness, CLUSTER_COST, 0);
    nugget = settings.get(KrigingOptions.NUGGET);
    localNugget = settings.get(KrigingOptions.NUGGET_MODE) == Kriging.NuggetMode.LOCAL;
    localAnisotropy = settings.get(KrigingOptions.LOCAL_ANISOTROPY);
    tree = new ClusterTree(samples, nugget, this::blur, job);
  }

  ClusterTree tree() {
    return tree;
  }

  /** Returns the {@link LocalSystem#work} done so far. */
  long work() {
    return work.get();
  }

  /** Tells whether any patch so far had to be regularised. */
  boolean regularised() {
    return regularised.get();
  }

  @Override
  public Surface solve(double x, double y, double reach, LocalSystem system) {
    Neighbourhood points = selection.around(tree, x, y, reach);
    system.load(points, variogram, nugget);
    int systems = 1;
    if (localNugget) {
      systems += adaptNugget(system, SLIGHT * variogram.at(reach, 0));
    }
    if (localAnisotropy > 0) {
      systems += 2;
      Anisotropy anisotropy = LocalAnisotropy.of(system.solve(), x, y, reach, localAnisotropy);
      system.load(points, Variogram.of(variogram.shape(), range, anisotropy), system.nugget());
    }
    if (system.regularised()) {
      regularised.set(true);
    }
    work.addAndGet(systems * system.work());
    return system.solve();
  }

  /**
   * Noise tends to be even while roughness is not, so their ratio varies. Raising it also keeps
   * close points that disagree, as where tracks cross, from throwing up spikes. Returns how many
   * nuggets were considered.
   */
  private int adaptNugget(LocalSystem system, double slight) {
    double before = system.nugget();
    int steps = 0;
    double gain = Double.POSITIVE_INFINITY;
    while (gain > EVIDENCE && steps < MOST_STEPS_UP) {
      double larger = Math.max(slight, NUGGET_STEP * system.nugget());
      double bound = system.mostGain(larger);
      gain = bound <= EVIDENCE ? bound : step(system, larger);
      steps++;
    }
    boolean falling = system.nugget() == before && system.noiseShare() > TELLING;
    for (int k = 0; falling && k < MOST_STEPS_DOWN && system.nugget() > NUGGET_STEP * slight; k++) {
      falling = step(system, system.nugget() / NUGGET_STEP) > EVIDENCE;
      steps++;
    }
    return steps;
  }

  /** Changes the nugget if that is clearly likelier, and returns what it gains in deviance. */
  private static double step(LocalSystem system, double nugget) {
    double gain = system.tryNugget(nugget);
    if (gain > EVIDENCE) {
      system.keepTried();
    }
    return gain;
  }

  /** The variance between the field at a place and its mean at two places this far either side. */
  private double blur(double radius) {
    return Math.max(0, 2 * variogram.at(radius, 0) - variogram.at(2 * radius, 0) / 2);
  }
}
