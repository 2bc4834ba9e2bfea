package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.internal.data.NeighbourIndex;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SampleSpace;
import io.terrafit.core.internal.outlier.NeighbourPredictor;
import io.terrafit.core.internal.outlier.Outliers;
import java.util.Arrays;

/**
 * Describes any place by the samples around it, in a few numbers that vary continuously. Immutable
 * but for a cache whose entries are the same whichever thread fills them.
 */
final class Surroundings {
  /** The distance to the nearest samples, in spacings. */
  static final int DISTANCE = 0;

  /** The mean distance to a dozen sites, in spacings. */
  static final int GAP = 1;

  /** How badly the nearest sites are predicted by their neighbours, as a variance. */
  static final int ROUGHNESS = 2;

  /** The same over a wider area. */
  static final int WIDER_ROUGHNESS = 3;

  /** The variance of the nearest sites' values. */
  static final int RELIEF = 4;

  /** 0 where the sites lie all around, towards 1 where they lie to one side. */
  static final int ONE_SIDEDNESS = 5;

  static final int COUNT = 6;

  /** Sites are samples thinned to this many spacings, so that a dense line hides no other. */
  private static final double THINNING = 0.4;

  private static final int SITES = 12;
  private static final int NEAREST = 4;
  private static final double NUGGET = 0.05;

  /** From about this many spacings from the samples, a place counts as one-sided in any case. */
  private static final double VOID = 1.5;

  private final SampleSet sites;
  private final NeighbourIndex sampleIndex;
  private final NeighbourIndex siteIndex;
  private final double spacing;
  private final float[] roughness;
  private final float[] widerRoughness;

  Surroundings(SampleSet measured) {
    spacing = measured.spacing();
    SampleSet trusted = measured.subset(i -> measured.weight(i) > Outliers.NEGLIGIBLE);
    SampleSet samples = (trusted.size() < 3 ? measured : trusted).withLinePoints();
    sampleIndex = new NeighbourIndex(samples);
    boolean[] covered = new boolean[samples.size()];
    sites =
        samples.subset(
            i -> {
              boolean free = !covered[i];
              if (free) {
                sampleIndex.forEachWithin(THINNING * spacing, i, k -> covered[k] = true);
              }
              return free;
            });
    siteIndex = new NeighbourIndex(sites);
    roughness = new float[sites.size()];
    Arrays.fill(roughness, Float.NaN);
    widerRoughness = roughness.clone();
  }

  /** Returns a reader for one thread. */
  Reader reader() {
    return new Reader();
  }

  /** Holds the scratch space of queries. */
  final class Reader {
    private final NeighbourIndex.Search nearSamples = sampleIndex.search(NEAREST);
    private final NeighbourIndex.Search nearSites = siteIndex.search(SITES + 1);
    private final NeighbourIndex.Search ring = siteIndex.search(SITES + 1);
    private final NeighbourIndex.Search widerRing = siteIndex.search(2 * SITES);
    private final SampleSpace space = siteIndex.space();
    private final NeighbourPredictor predictor = new NeighbourPredictor(space, NUGGET);
    private final int[] others = new int[SITES];
    private final double[] description = new double[COUNT];

    /** Returns the {@link #COUNT} numbers of a place, in an array that the next call overwrites. */
    @SuppressWarnings("PMD.MethodReturnsInternalArray") // asked for every cell of a raster
    double[] describe(double x, double y) {
      Arrays.fill(description, 0);
      int found = nearSites.around(x, y);
      // Weights fall to zero at the last site, so that nothing jumps when it is replaced.
      double edge = nearSites.squaredDistance(found - 1) * (found > SITES ? 1 + 1e-6 : 2);
      double base = sites.z(nearSites.index(0));
      double total = 0;
      double focused = 0;
      double rise = 0;
      double east = 0;
      double north = 0;
      double up = 0;
      double[] place = space.place(x, y);
      for (int rank = 0; rank < found; rank++) {
        int site = nearSites.index(rank);
        double share = nearSites.squaredDistance(rank) / Math.max(edge, Double.MIN_NORMAL);
        double weight = (1 - share) * (1 - share);
        double focus = weight / (share + 0.2);
        total += weight;
        focused += focus;
        description[GAP] += weight * nearSites.distance(rank);
        description[ROUGHNESS] += focus * roughness(site);
        description[WIDER_ROUGHNESS] += weight * widerRoughness(site);
        description[RELIEF] += weight * (sites.z(site) - base) * (sites.z(site) - base);
        rise += weight * (sites.z(site) - base);
        east += weight * (space.x(site) - place[0]);
        north += weight * (space.y(site) - place[1]);
        up += place.length > 2 ? weight * (space.w(site) - place[2]) : 0;
      }
      description[ONE_SIDEDNESS] =
          (east * east + north * north + up * up)
              / Math.max(description[GAP] * description[GAP], Double.MIN_NORMAL);
      description[GAP] /= total * spacing;
      description[ROUGHNESS] /= focused;
      description[WIDER_ROUGHNESS] /= total;
      description[RELIEF] = Math.max(0, description[RELIEF] / total - rise * rise / total / total);
      description[DISTANCE] = softDistance(x, y) / spacing;
      // Deep in a void both banks are in sight only along its middle, where the error would dip.
      double depth = description[DISTANCE] * description[DISTANCE] / (VOID * VOID);
      depth *= depth;
      description[ONE_SIDEDNESS] = (description[ONE_SIDEDNESS] + depth) / (1 + depth);
      return description;
    }

    /** A rounded minimum of the distances: the plain one would crease along every Voronoi edge. */
    private double softDistance(double x, double y) {
      int found = nearSamples.around(x, y);
      double nearest = nearSamples.squaredDistance(0);
      double sum = 0;
      for (int rank = 0; rank < found && nearest > 0; rank++) {
        double ratio = nearest / nearSamples.squaredDistance(rank);
        sum += ratio * ratio;
      }
      return nearest > 0 ? Math.sqrt(nearest / Math.sqrt(sum)) : 0;
    }

    private double roughness(int site) {
      float known = roughness[site];
      return Float.isNaN(known) ? measureRoughness(site) : known;
    }

    private double widerRoughness(int site) {
      float known = widerRoughness[site];
      return Float.isNaN(known) ? measureWiderRoughness(site) : known;
    }

    private float measureRoughness(int site) {
      int count = ring.around(sites.x(site), sites.y(site)) - 1;
      for (int k = 0; k < count; k++) {
        others[k] = ring.index(k + 1);
      }
      double surprise = predictor.residual(site, others, count) / predictor.deviation();
      roughness[site] = (float) (surprise * surprise);
      return roughness[site];
    }

    private float measureWiderRoughness(int site) {
      int found = widerRing.around(sites.x(site), sites.y(site));
      double sum = 0;
      for (int rank = 0; rank < found; rank++) {
        sum += Math.sqrt(roughness(widerRing.index(rank)));
      }
      widerRoughness[site] = (float) (sum * sum / found / found);
      return widerRoughness[site];
    }
  }
}
