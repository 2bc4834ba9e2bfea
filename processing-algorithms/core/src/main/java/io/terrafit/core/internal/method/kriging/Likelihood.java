package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.NelderMead;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The restricted likelihood of a bounded number of neighbourhoods, each with a mean and a sill of
 * its own, since roughness varies over real ground. They are thinned to about the parameters' unit:
 * on lines the nearest points say little about the gaps that the surface has to bridge.
 */
final class Likelihood {
  private static final int MOST_NEIGHBOURHOODS = 240;

  /** Small sets make do with one neighbourhood for this many samples; they overlap anyway. */
  private static final int SAMPLES_EACH = 5;

  private static final int FEWEST_NEIGHBOURHOODS = 30;
  private static final int BATCH = 30;

  /** The radii, in units, within which neighbourhoods in turn keep only one sample. */
  private static final double[] THINNING = {0.25, 1};

  private static final double TOLERANCE = 0.3;
  private static final int MOST_EVALUATIONS = 160;

  private final List<Neighbourhood> neighbourhoods;
  private final Job job;

  /** Makes up for samples that several neighbourhoods share. */
  private final double weight;

  private final double observations;

  /** Takes whether a rough maximum will do, which needs a third of the neighbourhoods. */
  Likelihood(SampleSet samples, double unit, boolean rough, Job job) {
    this.job = job;
    ClusterTree tree = new ClusterTree(samples, 0, radius -> 0, job);
    int size = samples.size();
    int count =
        Math.min(
            MOST_NEIGHBOURHOODS / (rough ? 3 : 1), FEWEST_NEIGHBOURHOODS + size / SAMPLES_EACH);
    neighbourhoods =
        IntStream.range(0, count)
            .mapToObj(
                k -> {
                  int centre = (int) ((k + 0.5) * size / count);
                  return new SectorSearch(4, 1, THINNING[k % THINNING.length] * unit)
                      .around(tree, samples.x(centre), samples.y(centre), 0);
                })
            .toList();
    double used = neighbourhoods.stream().mapToInt(Neighbourhood::trusted).sum();
    weight = Math.min(1, size / used);
    observations = weight * used;
  }

  /** Returns the most probable parameters, searching from these. */
  CovarianceParameters maximize(CovarianceParameters start) {
    return start.with(
        NelderMead.minimize(
            parameters ->
                deviance(start.with(parameters)) + CovarianceParameters.surprise(parameters),
            start.values(),
            start.steps(),
            TOLERANCE,
            MOST_EVALUATIONS));
  }

  /** Returns about the share by which other parameters raise the variance of local prediction. */
  double lossPerObservation(CovarianceParameters from, CovarianceParameters to) {
    return (deviance(to) - deviance(from)) / observations;
  }

  /** Returns -2 log of the likelihood, less a constant. */
  double deviance(CovarianceParameters model) {
    Matern shape = new Matern(model.smoothness());
    Variogram variogram = Variogram.of(shape, model.range(), model.anisotropy());
    double nugget = model.nugget(shape);
    double[] deviances = new double[neighbourhoods.size()];
    job.forRanges(
        deviances.length,
        BATCH,
        (from, to) -> {
          LocalSystem system = new LocalSystem();
          for (int k = from; k < to; k++) {
            system.load(neighbourhoods.get(k), variogram, nugget);
            deviances[k] = system.deviance();
          }
        });
    return weight * Arrays.stream(deviances).sum();
  }
}
