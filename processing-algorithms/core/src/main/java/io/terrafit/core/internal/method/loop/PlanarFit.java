package io.terrafit.core.internal.method.loop;

import io.terrafit.core.BadInputException;
import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.spatial.Hull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;

/** Fits planar samples: frame, refine, check for folds, then minimize the bending energy. */
public final class PlanarFit {
  /** In degrees. Thinner triangles let the surface fold over its own domain. */
  public static final double ANGLE = 25;

  /** The step at which the solver stops, relative to the largest distance from the trend. */
  private static final double TOLERANCE = 1e-7;

  /** Sites narrower than this, in the frame's units, say little of the slope across them. */
  private static final double LINE_WIDTH = 1e-3;

  /** What the matrices and the multigrid levels take at their peak. */
  private static final long BYTES_PER_VERTEX = 800;

  private PlanarFit() {}

  /** Returns the surface through the samples. */
  public static FittedSurface of(SampleSet samples, Job job) {
    if (samples.size() == 0) {
      throw new BadInputException("A Loop surface needs at least one sample, but there is none.");
    }
    requireMemory(samples.size(), job.memory());
    return of(samples, DiscFrame.around(samples), ANGLE, TOLERANCE, job);
  }

  static FittedSurface of(
      SampleSet samples, DiscFrame frame, double angle, double tolerance, Job job) {
    double[][] sites = frame.sites(samples);
    Geometry hull = Hull.of(sites[0], sites[1]);
    Optional<LineSegment> line = line(hull, samples.size());
    boolean onALine = line.isPresent();
    Plane trend =
        line.map(along -> trendAlong(along, samples)).orElseGet(() -> Plane.through(samples));
    double[] values = trend.subtractFrom(samples).zs();
    double spacing = samples.spacing() / frame.radius();

    SiteNet net = SiteNet.planar(sites, angle, job.stage("meshing", 0, 0.25));
    requireMemory(net.surface().mesh().vertexCount(), job.memory());
    SteepPairs steep = new SteepPairs(sites, values, net.neighbours(), spacing, rounding(samples));
    double[] stiffness = steep.stiffness(net.surface(), net.vertexOfSite());
    Inversion inversion = new Inversion(SiteDomain.PLANE, net.surface());

    double[] control = new double[stiffness.length];
    Job setup = job.stage("assembling", 0.25, 0.55);
    Convergence convergence =
        new FairInterpolation(inversion, sites, v -> stiffness[v], onALine ? 1 : 0, setup)
            .solve(values, control, tolerance, job.stage("solving", 0.55, 1))
            .require();
    job.progress(1);

    Map<String, Object> details = new LinkedHashMap<>();
    details.put("vertices", control.length);
    details.put("iterations", convergence.iterations());
    details.put("steepPairs", steep.count());
    details.put("foldsMended", net.foldsMended());
    return new PlanarSurface(
        frame, trend, inversion.with(control), hull, details, notes(onALine, steep, net));
  }

  static void requireMemory(int vertices, long heap) {
    if (vertices * BYTES_PER_VERTEX > heap) {
      throw new BadInputException(
          "The Loop surface needs at least %,d vertices and %,d MB, but the heap has %,d MB. Give"
              + " Java more memory (JAVA_OPTS=-Xmx...), or use the method least-squares.",
          vertices, vertices * BYTES_PER_VERTEX >> 20, heap >> 20);
    }
  }

  /** Returns the direction of sites that stray less from a line than they lie apart along it. */
  private static Optional<LineSegment> line(Geometry hull, int count) {
    MinimumDiameter narrowest = new MinimumDiameter(hull, true);
    LineString side = narrowest.getSupportingSegment();
    return narrowest.getLength() < Math.min(LINE_WIDTH, 2.0 / count)
        ? Optional.of(new LineSegment(side.getCoordinateN(0), side.getCoordinateN(1)))
        : Optional.empty();
  }

  /** Returns a trend that is level across the line, unless the samples lie exactly on a plane. */
  private static Plane trendAlong(LineSegment line, SampleSet samples) {
    Plane plane = Plane.through(samples);
    double rounding = rounding(samples);
    if (Arrays.stream(plane.subtractFrom(samples).zs()).allMatch(z -> Math.abs(z) <= rounding)) {
      return plane;
    }
    double cos = StrictMath.cos(line.angle());
    double sin = StrictMath.sin(line.angle());
    double slope = Plane.through(samples.stretched(cos, sin, 0, 0)).slopeX();
    return new Plane(plane.x(), plane.y(), plane.z(), slope * cos, slope * sin);
  }

  /** Returns what the rounding of values and map coordinates may leave of a perfect plane. */
  static double rounding(SampleSet samples) {
    DoubleSummaryStatistics values = Arrays.stream(samples.zs()).summaryStatistics();
    double largest = Math.max(values.getMax(), -values.getMin());
    return 1e-8 * (values.getMax() - values.getMin()) + 16 * Math.ulp(largest);
  }

  static List<String> notes(boolean onALine, SteepPairs steep, SiteNet net) {
    List<String> notes = new ArrayList<>();
    if (onALine) {
      notes.add("The samples lie on or very near one line, so the slope across it is unknown.");
    }
    if (steep.count() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%d %s of samples much closer than the spacing %s by up to %.3g. The surface passes"
                  + " through both of a pair and bends sharply there to avoid a spike. If the"
                  + " difference is noise, a smoothing method suits the data better.",
              steep.count(),
              steep.count() == 1 ? "pair" : "pairs",
              steep.count() == 1 ? "differs" : "differ",
              steep.largestStep()));
    }
    if (net.foldsMended() > 0) {
      notes.add("The mesh folded over itself and was refined further until it no longer did.");
    }
    return notes;
  }
}
