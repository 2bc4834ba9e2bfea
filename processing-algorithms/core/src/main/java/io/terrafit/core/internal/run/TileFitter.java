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
import io.terrafit.core.internal.method.leastsquares.splines.SplineFit;
import io.terrafit.core.internal.method.leastsquares.splines.SplineMethod;
import io.terrafit.core.internal.method.leastsquares.splines.Stiffness;
import io.terrafit.core.internal.outlier.Blunders;
import io.terrafit.core.internal.plan.Contest;
import io.terrafit.core.internal.plan.Judge;
import io.terrafit.core.internal.plan.Plan;
import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.stage.Bounds;
import io.terrafit.core.internal.store.PointSource;
import io.terrafit.core.internal.uncertainty.Calibration;
import io.terrafit.core.internal.validation.Validation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;

/** Fits one tile, and its error, to the points in its reach and to anchors in their gaps. */
final class TileFitter {
  /** With fewer points a tile has no roughness of its own, and no blunders to be found. */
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

  private final Plan plan;
  private final Tiling tiling;
  private final Settings settings;
  private final Stiffness stiffness;
  private final PointSource source;
  private final Backdrops backdrops;
  private final Ledger ledger;

  TileFitter(Plan plan, PointSource source, Backdrops backdrops, Ledger ledger) {
    this.plan = plan;
    this.source = source;
    this.backdrops = backdrops;
    this.ledger = ledger;
    tiling = plan.tiling();
    settings = plan.settings();
    stiffness = Stiffness.of(plan.bridgingSettings(), tiling.spacing());
  }

  Tile fit(Square tile, Job job) {
    Envelope reach = tiling.reach(tile);
    PointList points =
        tiling.isCrowded(tile)
            ? source.means(reach, tile.level() + Tiling.MEAN_LEVELS)
            : source.within(reach);
    Map<Long, Double> distrusted = new HashMap<>();
    if (settings.get(Terrafit.ROBUST) == Robust.ON && points.size() >= FEWEST_POINTS) {
      points = discounted(points, tile, distrusted, job);
    }
    Gaps gaps = new Gaps(points, reach, tiling.overlap(tile.level()));
    Envelope box = backdrops.answered(tile, gaps.margin());
    Samples measured = points.toSamples(tiling.spacing());
    Surface behind = backdrops.behind(tile);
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
      surface = backdrops.framed(inside, behind, tile, gaps.margin());
      ledger.note(own.notes());
    }
    Surface error = null;
    if (plan.errors() != null) {
      Spline own = error(measured, gaps, tile, box, job);
      bytes += own.bytes();
      error = backdrops.framed(own, backdrops.errorBehind(tile), tile, gaps.margin());
    }
    long discounted = distrusted.values().stream().filter(trust -> trust < 0.5).count();
    ledger.enter(tile, discounted, anchors > 0 || measured.size() == 0);
    return new Tile(surface, error, distrusted, bytes);
  }

  private PointList discounted(
      PointList points, Square tile, Map<Long, Double> distrusted, Job job) {
    Samples samples = points.toSamples(tiling.spacing());
    Blunders blunders = Blunders.find(samples, Robust.ON, job);
    Samples weighted = blunders.discount(samples);
    long[] keys = tiling.domain().keys(points);
    PointList kept = new PointList(points.size());
    for (int i = 0; i < points.size(); i++) {
      kept.add(points.x(i), points.y(i), points.z(i), weighted.weight(i));
      if (blunders.trust(i) < 1 && Square.of(keys[i], tile.level()).equals(tile)) {
        distrusted.put(keys[i], blunders.trust(i));
      }
    }
    return kept;
  }

  private FittedSurface surface(Samples samples, Square tile, Envelope box, Job job) {
    if (settings.get(Terrafit.METHOD) == Method.LEAST_SQUARES) {
      return SplineFit.of(
          samples, SplineMethod.lattice(box, step(tile, samples.size())), stiffness, job);
    }
    // The settings are complete, so nothing is tuned and no fold is dealt.
    Validation none = Validation.of(samples, job);
    SplineMethod splines = SplineMethod.tuned(plan.bridgingSettings(), none.trials(), job);
    Judge judge = new Judge(none, new Calibration(none));
    return new Contest(Planner.candidates(splines), settings, Bounds.of(settings), judge)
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
  private Spline error(Samples measured, Gaps gaps, Square tile, Envelope box, Job job) {
    Surface behind = backdrops.errorBehind(tile);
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
