package io.terrafit.core.internal.run;

import static io.terrafit.core.leastsquares.LeastSquares.RESOLUTION;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Method;
import io.terrafit.core.Robust;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.method.leastsquares.splines.Lattice;
import io.terrafit.core.internal.method.leastsquares.splines.Spline;
import io.terrafit.core.internal.method.leastsquares.splines.SplineEstimator;
import io.terrafit.core.internal.method.leastsquares.splines.SplineFit;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.plan.FitPlan;
import io.terrafit.core.internal.plan.MethodSelector;
import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.Scorer;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.store.PointSource;
import io.terrafit.core.internal.uncertainty.ErrorCalibration;
import io.terrafit.core.internal.validation.Validation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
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

  /** What a surface other than a spline holds for each point. */
  private static final long BYTES_PER_POINT = 300;

  private static final long BYTES_PER_DISTRUST = 80;

  private final FitPlan plan;
  private final Tiling tiling;
  private final Settings settings;
  private final Stiffness stiffness;
  private final PointSource source;
  private final CoarseSurfaces coarseSurfaces;
  private final TileStatistics statistics;

  TileFitter(
      FitPlan plan, PointSource source, CoarseSurfaces coarseSurfaces, TileStatistics statistics) {
    this.plan = plan;
    this.source = source;
    this.coarseSurfaces = coarseSurfaces;
    this.statistics = statistics;
    tiling = plan.tiling();
    settings = plan.settings();
    stiffness = Stiffness.of(plan.bridgingSettings(), tiling.spacing());
  }

  FittedTile fit(Square tile, Job job) {
    Envelope reach = tiling.reach(tile);
    PointList points =
        tiling.isCrowded(tile)
            ? source.means(reach, tile.level() + Tiling.MEAN_LEVELS)
            : source.within(reach);
    Map<Long, Double> distrusted = new HashMap<>();
    if (settings.get(Terrafit.ROBUST) == Robust.ON && points.size() >= FEWEST_POINTS) {
      points = discounted(points, tile, distrusted, job);
    }
    TileGaps gaps = new TileGaps(points, reach, tiling.overlap(tile.level()));
    Envelope box = coarseSurfaces.answered(tile, gaps.margin());
    Samples measured = points.toSamples(tiling.spacing());
    Surface behind = coarseSurfaces.behind(tile);
    Surface surface = behind;
    long bytes = BYTES_PER_DISTRUST * (1 + distrusted.size());
    int anchors = 0;
    if (points.size() > 0) {
      anchors = gaps.anchor(points, behind, stiffness);
      FittedSurface own =
          surface(anchors == 0 ? measured : points.toSamples(tiling.spacing()), tile, box, job);
      bytes += own instanceof Spline spline ? spline.bytes() : BYTES_PER_POINT * points.size();
      boolean patterned = anchors > 0 && !(own instanceof Spline);
      Surface inside = patterned ? new Handover(own, behind, gaps.surfaceShare()) : own;
      surface = coarseSurfaces.framed(inside, behind, tile, gaps.margin());
      statistics.note(own.notes());
    }
    Surface error = null;
    if (plan.errors() != null) {
      Spline own = error(measured, gaps, tile, box, job);
      bytes += own.bytes();
      error = coarseSurfaces.framed(own, coarseSurfaces.errorBehind(tile), tile, gaps.margin());
    }
    long discounted = distrusted.values().stream().filter(trust -> trust < 0.5).count();
    statistics.enter(tile, discounted, anchors > 0 || measured.size() == 0);
    return new FittedTile(surface, error, distrusted, bytes);
  }

  private PointList discounted(
      PointList points, Square tile, Map<Long, Double> distrusted, Job job) {
    Samples samples = points.toSamples(tiling.spacing());
    Outliers outliers = Outliers.find(samples, Robust.ON, job);
    Samples weighted = outliers.discount(samples);
    long[] keys = tiling.domain().keys(points);
    PointList kept = new PointList(points.size());
    for (int i = 0; i < points.size(); i++) {
      kept.add(points.x(i), points.y(i), points.z(i), weighted.weight(i));
      if (outliers.trust(i) < 1 && Square.of(keys[i], tile.level()).equals(tile)) {
        distrusted.put(keys[i], outliers.trust(i));
      }
    }
    return kept;
  }

  private FittedSurface surface(Samples samples, Square tile, Envelope box, Job job) {
    if (settings.get(Terrafit.METHOD) == Method.LEAST_SQUARES) {
      return SplineFit.of(
          samples, SplineEstimator.lattice(box, step(tile, samples.size())), stiffness, job);
    }
    // The settings are complete, so nothing is tuned and no fold is dealt.
    Validation none = Validation.of(samples, job);
    SplineEstimator splines = SplineEstimator.tuned(plan.bridgingSettings(), none.trials(), job);
    Scorer scorer = new Scorer(none, new ErrorCalibration(none));
    return new MethodSelector(Planner.candidates(splines), settings, Bounds.of(settings), scorer)
        .decide(job)
        .choice()
        .fitter()
        .fit(samples, job);
  }

  private double step(Square tile, int points) {
    double step = settings.get(RESOLUTION);
    double apart = tiling.domain().side(tile.level()) / Math.sqrt(points);
    while (apart < CROWDED * tiling.spacing()
        && step > COARSEST * Math.max(apart, stiffness.length(apart))) {
      step /= 2;
    }
    return step;
  }

  /** Works the error out on a lattice, which costs far less than at every cell of a raster. */
  private Spline error(Samples measured, TileGaps gaps, Square tile, Envelope box, Job job) {
    Surface behind = coarseSurfaces.errorBehind(tile);
    Surface exact =
        measured.size() < FEWEST_POINTS
            ? behind
            : new Handover(plan.errors().rule().among(measured), behind, gaps.errorShare());
    double side = tiling.domain().side(tile.level());
    double step = Math.min(plan.errors().step(), side / FEWEST_ERRORS);
    while (side > MOST_ERRORS * step) {
      step *= 2;
    }
    // Beyond where the tile has a say nothing reads the lattice.
    Envelope heard = tiling.domain().box(tile);
    heard.expandBy(tiling.fade(tile.level()));
    Lattice lattice = Lattice.over(heard.intersection(box), step);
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
