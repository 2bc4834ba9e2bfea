package io.terrafit.core.internal.validation;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SampleSpace;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spi.SampleLayout;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Assigns samples to folds by groups. A random sample draws a radius and takes along the free
 * samples within it: all of them, or those on its own line.
 */
final class FoldGroups {
  private static final int FREE = -1;
  private static final int LINKS = 8;

  /** A track goes on to points up to this many times as far as the second nearest. */
  private static final double TRACK_STEP = 1.6;

  private final SampleSet samples;
  private final SampleSpace space;
  private final PointIndex index;
  private final PointIndex.Search near;
  private final int[] folds;
  private final int[] members;
  private int size;

  private FoldGroups(SampleSet samples, int foldCount) {
    this.samples = samples;
    space = new SampleSpace(samples);
    index = space.index();
    near = index.search(LINKS + 1);
    folds = new int[samples.size()];
    Arrays.fill(folds, FREE);
    members = new int[Math.max(1, samples.size() / foldCount)];
  }

  /** Returns each sample's fold. No group outgrows a fold's share, and folds fill up evenly. */
  static int[] assign(
      SampleSet samples,
      SampleLayout layout,
      ToDoubleFunction<Random> radius,
      int foldCount,
      long seed) {
    FoldGroups groups = new FoldGroups(samples, foldCount);
    Random random = new Random(seed);
    int[] filled = new int[foldCount];
    Integer[] order = IntStream.range(0, samples.size()).boxed().toArray(Integer[]::new);
    Collections.shuffle(Arrays.asList(order), random);
    for (int first : order) {
      if (groups.folds[first] == FREE) {
        int fold = 0;
        for (int other = 1; other < foldCount; other++) {
          fold = filled[other] < filled[fold] ? other : fold;
        }
        filled[fold] += groups.grow(first, layout, radius.applyAsDouble(random), fold);
      }
    }
    return groups.folds;
  }

  private int grow(int first, SampleLayout layout, double radius, int fold) {
    size = 0;
    take(first, fold);

    if (!layout.isLines()) {
      index.forEachWithin(radius, space.place(first), i -> take(i, fold));
      return size;
    }
    for (int next = 0; next < size; next++) {
      int from = members[next];
      int found = near.around(space.place(from));
      for (int rank = 1; rank < found; rank++) {
        int to = near.index(rank);
        boolean linked =
            layout == SampleLayout.CONTOURS
                ? samples.z(to) == samples.z(from)
                : near.distance(rank) <= TRACK_STEP * near.distance(Math.min(2, found - 1));
        if (linked && space.distance(to, first) <= radius) {
          take(to, fold);
        }
      }
    }
    return size;
  }

  private void take(int sample, int fold) {
    if (folds[sample] == FREE && size < members.length) {
      folds[sample] = fold;
      members[size] = sample;
      size++;
    }
  }
}
