package io.terrafit.core.internal.validation;

import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SampleSpace;
import io.terrafit.core.internal.spi.Fold;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Weighs held-out samples so that their distances from the training data are spread more nearly as
 * those of the raster's cells are.
 */
public final class DistanceWeighting {
  /** The quantiles of the cells' distances that bound the classes of distance. */
  private static final double[] CLASSES = {0, 0.2, 0.4, 0.6, 0.8, 0.95, 1};

  /** No weight is further than this factor from 1, which keeps the estimates steady. */
  private static final double LIMIT = 2.5;

  private DistanceWeighting() {}

  /** Returns the weight for a distance, given those of the held-out samples and of the cells. */
  public static DoubleUnaryOperator of(double[] heldOut, double... cells) {
    double[] rising = Arrays.stream(cells).sorted().toArray();
    double[] edges = new double[CLASSES.length - 2];
    Arrays.setAll(edges, k -> rising[(int) (CLASSES[k + 1] * rising.length)]);
    double[] weights = new double[CLASSES.length - 1];
    Arrays.stream(heldOut).forEach(distance -> weights[classOf(distance, edges)]++);
    for (int k = 0; k < weights.length; k++) {
      double ratio = (CLASSES[k + 1] - CLASSES[k]) * heldOut.length / weights[k];
      weights[k] = Math.max(1 / LIMIT, Math.min(LIMIT, ratio));
    }
    return distance -> weights[classOf(distance, edges)];
  }

  /** Returns the folds with their held-out samples reweighted. */
  static List<Fold> weigh(List<Fold> folds, double[] cells, Optional<Voids> voids, Job job) {
    List<double[]> distances = job.map(folds.size(), f -> distances(folds.get(f)));
    double[] all = distances.stream().flatMapToDouble(Arrays::stream).toArray();
    DoubleUnaryOperator weight =
        voids.map(found -> withVoids(all, cells, found)).orElseGet(() -> of(all, cells));
    return IntStream.range(0, folds.size())
        .mapToObj(
            f -> {
              SampleSet heldOut = folds.get(f).heldOut();
              return new Fold(
                  folds.get(f).training(),
                  heldOut.reweighted(
                      i -> heldOut.weight(i) * weight.applyAsDouble(distances.get(f)[i])));
            })
        .toList();
  }

  /** Gives the samples in holes, all together, the share that the voids have of the raster. */
  private static DoubleUnaryOperator withVoids(double[] heldOut, double[] cells, Voids voids) {
    double[] near = Arrays.stream(heldOut).filter(distance -> distance <= voids.edge()).toArray();
    double[] deep = Arrays.stream(heldOut).filter(distance -> distance > voids.edge()).toArray();
    DoubleUnaryOperator amongPoints =
        of(near, Arrays.copyOf(cells, cells.length - voids.depths().length));
    DoubleUnaryOperator inVoids = of(deep, voids.depths());
    double due = voids.share() / (1 - voids.share()) * Arrays.stream(near).map(amongPoints).sum();
    double scale = Math.min(LIMIT, due / Arrays.stream(deep).map(inVoids).sum());
    return distance ->
        distance <= voids.edge()
            ? amongPoints.applyAsDouble(distance)
            : scale * inVoids.applyAsDouble(distance);
  }

  private static int classOf(double distance, double... edges) {
    int k = 0;
    while (k < edges.length && distance > edges[k]) {
      k++;
    }
    return k;
  }

  /** Returns the distance of each held-out sample from the training data. */
  static double[] distances(Fold fold) {
    SampleSpace space = new SampleSpace(fold.training());
    SampleSet heldOut = fold.heldOut();
    return space.index().distances(1, heldOut.size(), i -> space.place(heldOut.x(i), heldOut.y(i)));
  }
}
