package io.terrafit.core.internal.validation;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.geometry.PointIndex;
import io.terrafit.core.internal.method.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Weighs held-out samples so that their distances from the training data are spread more nearly as
 * those of the raster's cells are.
 */
final class Relevance {
  private static final int BINS = 4;

  /** No weight is further than this factor from 1, which keeps the scores steady. */
  private static final double LIMIT = 2;

  private Relevance() {}

  /** Returns the folds reweighted; {@code gaps} are the cells' distances, in rising order. */
  static List<Fold> weigh(List<Fold> folds, double... gaps) {
    double[] edges = new double[BINS - 1];
    Arrays.setAll(edges, k -> gaps[(k + 1) * gaps.length / BINS]);
    List<int[]> bins = folds.stream().map(fold -> bins(fold, edges)).toList();
    double[] counts = new double[BINS];
    bins.stream().flatMapToInt(Arrays::stream).forEach(bin -> counts[bin]++);
    double even = Arrays.stream(counts).sum() / BINS;
    List<Fold> weighted = new ArrayList<>();
    for (int f = 0; f < folds.size(); f++) {
      Samples heldOut = folds.get(f).heldOut();
      int[] bin = bins.get(f);
      weighted.add(
          new Fold(
              folds.get(f).training(),
              heldOut.reweighted(
                  i ->
                      heldOut.weight(i)
                          * Math.max(1 / LIMIT, Math.min(LIMIT, even / counts[bin[i]])))));
    }
    return weighted;
  }

  private static int[] bins(Fold fold, double... edges) {
    PointIndex.Search nearest =
        new PointIndex(fold.training().xs(), fold.training().ys()).search(1);
    int[] bins = new int[fold.heldOut().size()];
    for (int i = 0; i < bins.length; i++) {
      nearest.around(fold.heldOut().x(i), fold.heldOut().y(i));
      while (bins[i] < edges.length && nearest.distance(0) > edges[bins[i]]) {
        bins[i]++;
      }
    }
    return bins;
  }
}
