package io.terrafit.core.internal.run;

import static io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions.RESOLUTION;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Robust;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.method.leastsquares.splines.Lattice;
import io.terrafit.core.internal.method.leastsquares.splines.Spline;
import io.terrafit.core.internal.method.leastsquares.splines.SplineEstimator;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.plan.Estimators;
import io.terrafit.core.internal.plan.FitPlan;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.spi.FitOptions;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.store.PointSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Envelope;

/** Fits one tile, and its error, to the points in its reach and to anchors in their gaps. */
final class TileFitter {
  /** With fewer points a tile has no roughness of its own, and no outliers to be found. */
  private static final int FEWEST_POINTS = 16;

  /** Points crowd in a tile where they are less than this share of the spacing apart. */
  private static final double CROWDED = 0.5;

  /** There the lattice's step is at most so many of their distances, or lengths of smoothing. */
  private static final double COARSEST = 2;

  /** The error is worked out at between so many places across a tile. */
  private static final int FEWEST_ERRORS = 16;

  private static final int MOST_ERRORS = 384;

  /**
   * In spacings. Where a survey fills little of its box, its lattice would be wider, and miss the
   * detail.
   */
  private static final double WIDEST_ERROR_STEP = 1.2;

  private static final long BYTES_PER_DISTRUST = 80;

  private final FitPlan plan;
  private final Tiling tiling;
  private final Settings settings;
  private final Optional<Outliers> known;
  private final PointSource source;

  /** Null for a survey of one tile, which sees across all its gaps by itself. */
  private final CoarseSurfaces coarseSurfaces;

  private final TileStatistics statistics;

  /** Takes the outliers of a survey of one tile, if the planner has found them already. */
  TileFitter(
      FitPlan plan,
      PointSource source,
      Optional<Outliers> known,
      Supplier<CoarseSurfaces> coarse,
      TileStatistics statistics) {
    this.plan = plan;
    this.source = source;
    this.known = known;
    this.statistics = statistics;
    tiling = plan.tiling();
    settings = plan.settings();
    coarseSurfaces = tiling.isSingle() ? null : coarse.get();
  }

  FittedTile fit(Square tile, Job job) {
    Envelope reach = tiling.reach(tile);
    SampleSet points =
        tiling.isCrowded(tile)
            ? SampleSet.part(
                    source.means(reach, tile.level() + Tiling.MEAN_LEVELS), tiling.spacing())
                .with(source.lines().around(reach, reach.maxExtent()))
            : source.samples(reach);
    boolean robust = settings.get(FitOptions.ROBUST) == Robust.ON && points.size() >= FEWEST_POINTS;
    Outliers outliers =
        known.orElseGet(() -> Outliers.find(points, robust ? Robust.ON : Robust.OFF, job));
    Map<Long, Double> distrusted = distrusted(points, outliers, tile);
    SampleSet samples = outliers.discount(points);
    if (!tiling.isSingle()) {
      return amongNeighbours(samples, tile, distrusted, job);
    }
    FittedSurface surface = Estimators.fitter(settings, samples, false).fit(samples, job);
    statistics.enter(tile, distrusted, false);
    return new FittedTile(
        surface, plan.errors() == null ? null : wholeError(samples, job), distrusted, 0);
  }

  /** Fits a tile that must agree with its neighbours, also in gaps and beyond the survey's box. */
  private FittedTile amongNeighbours(
      SampleSet measured, Square tile, Map<Long, Double> distrusted, Job job) {
    TileGaps gaps = new TileGaps(measured, tiling.reach(tile), tiling.overlap(tile.level()));
    Envelope box = coarseSurfaces.answered(tile, gaps.margin());
    FittedSurface behind = coarseSurfaces.behind(tile);
    FittedSurface surface = behind;
    long bytes = BYTES_PER_DISTRUST * (1 + distrusted.size());
    boolean bridged = true;
    if (!gaps.isAllGap()) {
      SampleSet anchored = gaps.anchored(measured, behind, coarseSurfaces.stiffness());
      bridged = anchored.size() > measured.size();
      FittedSurface own = surface(anchored, tile, box, job);
      bytes += FittedTile.bytes(own, anchored);
      // Any other method would show the pattern of the anchors.
      boolean patterned = bridged && settings.get(FitOptions.METHOD) != Method.LEAST_SQUARES;
      FittedSurface noted = statistics.noting(own);
      surface =
          coarseSurfaces.framed(
              patterned ? new Handover(noted, behind, gaps.surfaceShare()) : noted,
              behind,
              tile,
              gaps.margin());
    }
    Surface error = null;
    if (plan.errors() != null) {
      FittedSurface own = error(measured, gaps, tile, box, job);
      bytes += FittedTile.bytes(own, measured);
      error = coarseSurfaces.framed(own, coarseSurfaces.errorBehind(tile), tile, gaps.margin());
    }
    statistics.enter(tile, distrusted, bridged);
    return new FittedTile(surface, error, distrusted, bytes);
  }

  /** Returns the robust weights below 1 of the points in the tile itself, by their keys. */
  private Map<Long, Double> distrusted(SampleSet points, Outliers outliers, Square tile) {
    Map<Long, Double> distrusted = new HashMap<>();
    for (int i = 0; i < points.size() && outliers.active(); i++) {
      long key = tiling.domain().key(points.x(i), points.y(i));
      if (outliers.trust(i) < 1 && Square.of(key, tile.level()).equals(tile)) {
        distrusted.put(key, outliers.trust(i));
      }
    }
    return distrusted;
  }

  private FittedSurface surface(SampleSet samples, Square tile, Envelope box, Job job) {
    return settings.get(FitOptions.METHOD) == Method.LEAST_SQUARES
        ? new SplineEstimator(true)
            .fit(samples, box, step(tile, samples.size()), coarseSurfaces.stiffness(), job)
        : Estimators.fitter(settings, samples, true).fit(samples, job);
  }

  private double step(Square tile, int points) {
    double step = settings.get(RESOLUTION);
    double apart = tiling.domain().side(tile.level()) / Math.sqrt(points);
    while (apart < CROWDED * tiling.spacing()
        && step > COARSEST * Math.max(apart, coarseSurfaces.stiffness().length(apart))) {
      step /= 2;
    }
    return step;
  }

  private Surface wholeError(SampleSet samples, Job job) {
    FittedSurface exact = plan.errors().rule().among(samples);
    if (samples.size() <= SelectionPolicy.LARGE_FOR_ERROR
        || samples.isOnGlobe()
        || samples.lines().hasFaults()) {
      return exact;
    }
    Envelope box = samples.bounds();
    double nodes = Math.max(MOST_ERRORS * MOST_ERRORS, samples.size());
    double step = Math.max(Math.sqrt(box.getArea() / nodes), box.maxExtent() / nodes);
    if (step > WIDEST_ERROR_STEP * samples.spacing()) {
      return exact;
    }
    return new Handover(
        onLattice(exact, Lattice.over(box, step), job), exact, TileMosaic.beyond(box, step));
  }

  private FittedSurface error(
      SampleSet measured, TileGaps gaps, Square tile, Envelope box, Job job) {
    FittedSurface behind = coarseSurfaces.errorBehind(tile);
    FittedSurface exact =
        measured.size() < FEWEST_POINTS
            ? behind
            : new Handover(plan.errors().rule().among(measured), behind, gaps.errorShare());
    if (measured.lines().hasFaults()) {
      return exact; // a lattice would smear its jump
    }
    double side = tiling.domain().side(tile.level());
    double step = Math.min(plan.errors().step(), side / FEWEST_ERRORS);
    while (side > MOST_ERRORS * step) {
      step *= 2;
    }
    // Beyond where the tile has weight nothing reads the lattice.
    Envelope weighted = tiling.domain().box(tile);
    weighted.expandBy(tiling.fade(tile.level()));
    return onLattice(exact, Lattice.over(weighted.intersection(box), step), job);
  }

  /**
   * Works the error out at the nodes of a lattice, which costs far less than at every cell of a
   * raster.
   */
  private static Spline onLattice(Surface exact, Lattice lattice, Job job) {
    double[] values = lattice.newVector();
    double[] x = new double[lattice.nodesAcross()];
    Arrays.setAll(x, lattice::nodeX);
    job.forEach(
        lattice.nodesUp(),
        row -> {
          double[] y = new double[x.length];
          Arrays.fill(y, lattice.nodeY(row));
          double[] errors = new double[x.length];
          exact.heightsAt(x, y, errors);
          System.arraycopy(errors, 0, values, lattice.index(0, row), errors.length);
        });
    return Spline.near(lattice, values);
  }
}
