package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Lazy;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spi.BatchSurface;
import io.terrafit.core.internal.spi.Fitter;
import io.terrafit.core.internal.spi.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The error in a wide gap: the roughness of its banks times a power of the distance from them. Both
 * are measured among means that are as far apart as the gap is wide, give or take, so one rule
 * serves all widths.
 */
public record GapErrorModel(double factor, double power, double noise) {
  private static final int ROUNDS = 3;

  /** The holes' radii, in spacings. Each round cuts one for so many samples. */
  private static final double LEAST_RADIUS = 2;

  private static final double MOST_RADIUS = 14;
  private static final int SAMPLES_A_HOLE = 1200;
  private static final int MOST_TESTED = 1500;
  private static final int FEWEST_TESTED = 30;

  /** From a random walk to a little more than a tilt. */
  private static final double LEAST_POWER = 0.5;

  private static final double MOST_POWER = 1.2;

  /** This many spacings are added to the distance. */
  private static final double NEAR = 0.5;

  /** From this many spacings on, the nearest bank gives way to all: it alone would draw rays. */
  private static final double DEEP = 4;

  private static final int POSTS = 200;

  /**
   * Learns the rule from holes cut into means.
   *
   * @param noise the typical error among the points themselves, which no gap has less than
   */
  public static GapErrorModel learn(SampleSet means, Fitter fitter, double noise, Job job) {
    List<double[]> tested = new ArrayList<>();
    job.map(ROUNDS, round -> test(means, fitter, round, job)).forEach(tested::addAll);
    if (tested.size() < FEWEST_TESTED) {
      return new GapErrorModel(1, 1, noise);
    }
    double[][] terms = new double[tested.size()][];
    Arrays.setAll(terms, i -> new double[] {Math.log(tested.get(i)[0])});
    double[] misses = tested.stream().mapToDouble(test -> test[1]).toArray();
    double[] weights = new double[misses.length];
    Arrays.fill(weights, 1);
    LogVariance growth =
        LogVariance.fit(
            terms, misses, weights, new double[] {2}, new double[] {0.5}, 2 * LEAST_POWER);
    double power = Math.min(MOST_POWER, growth.powers()[0] / 2);
    double[] ratios =
        tested.stream().mapToDouble(test -> test[1] / Math.pow(test[0], power)).sorted().toArray();
    return new GapErrorModel(ratios[(int) (0.95 * ratios.length)] / 1.96, power, noise);
  }

  /** Returns the error among means, at least one. */
  public BatchSurface among(SampleSet means) {
    Surroundings surroundings = new Surroundings(means);
    Lazy<double[][]> posts = new Lazy<>(() -> posts(means, surroundings.reader()));
    return (x, y, errors) -> {
      Surroundings.Reader reader = surroundings.reader();
      for (int i = 0; i < errors.length; i++) {
        double[] place = describe(reader, x[i], y[i]);
        double share = Math.max(0, Math.min(1, (place[0] - DEEP) / DEEP));
        double reach = place[0] * means.spacing();
        double wide = share == 0 ? place[1] : regional(posts.get(), x[i], y[i], reach);
        double roughness = place[1] + share * (wide - place[1]);
        errors[i] = Math.hypot(noise, factor * roughness * Math.pow(place[0], power));
      }
    };
  }

  private static double[][] posts(SampleSet means, Surroundings.Reader reader) {
    double[][] posts = new double[Math.min(POSTS, means.size())][];
    for (int k = 0; k < posts.length; k++) {
      int i = (int) ((k + 0.5) * means.size() / posts.length);
      posts[k] = new double[] {means.x(i), means.y(i), describe(reader, means.x(i), means.y(i))[1]};
    }
    return posts;
  }

  /** Averages the roughness at posts, each x, y and roughness, over about a distance. */
  private static double regional(double[][] posts, double x, double y, double distance) {
    double sum = 0;
    double total = 0;
    for (double[] post : posts) {
      double east = (post[0] - x) / distance;
      double north = (post[1] - y) / distance;
      double nearness = 1 / (1 + east * east + north * north);
      sum += nearness * nearness * post[2];
      total += nearness * nearness;
    }
    return sum / total;
  }

  /** Returns the distance in spacings, and the roughness as a standard deviation. */
  private static double[] describe(Surroundings.Reader reader, double x, double y) {
    double[] description = reader.describe(x, y);
    double roughness = description[Surroundings.WIDER_ROUGHNESS];
    return new double[] {
      description[Surroundings.DISTANCE] + NEAR, roughness > 0 ? Math.sqrt(roughness) : 0
    };
  }

  /** Returns the distance, and the miss over the roughness, of means in one round's holes. */
  private static List<double[]> test(SampleSet means, Fitter fitter, int round, Job job) {
    boolean[] cut = holes(means, new Random(round));
    SampleSet training = means.subset(i -> !cut[i]);
    if (training.size() < FEWEST_TESTED) {
      return List.of();
    }
    int stride = 1 + (means.size() - training.size()) / MOST_TESTED;
    SampleSet heldOut = means.subset(i -> cut[i] && i % stride == 0);
    double[] residuals = new Fold(training, heldOut).residuals(fitter.fit(training, job));
    Surroundings.Reader reader = new Surroundings(training).reader();
    List<double[]> tested = new ArrayList<>();
    for (int i = 0; i < residuals.length; i++) {
      double[] place = describe(reader, heldOut.x(i), heldOut.y(i));
      if (place[1] > 0) {
        tested.add(new double[] {place[0], Math.abs(residuals[i]) / place[1]});
      }
    }
    return tested;
  }

  private static boolean[] holes(SampleSet means, Random random) {
    PointIndex index = new PointIndex(means.xs(), means.ys());
    boolean[] cut = new boolean[means.size()];
    for (int hole = 0; hole <= means.size() / SAMPLES_A_HOLE; hole++) {
      int centre = random.nextInt(means.size());
      double radius = LEAST_RADIUS + (MOST_RADIUS - LEAST_RADIUS) * random.nextDouble();
      double[] place = {means.x(centre), means.y(centre)};
      index.forEachWithin(radius * means.spacing(), place, i -> cut[i] = true);
    }
    return cut;
  }
}
