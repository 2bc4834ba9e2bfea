package io.terrafit.core.internal.method.leastsquares.globe;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.loop.BendingEnergy;
import io.terrafit.core.internal.method.loop.Constraints;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.internal.method.loop.GlobeFit;
import io.terrafit.core.internal.method.loop.GlobeSurface;
import io.terrafit.core.internal.method.loop.Inversion;
import io.terrafit.core.internal.method.loop.LocalVertices;
import io.terrafit.core.internal.method.loop.LoopSurface;
import io.terrafit.core.internal.method.loop.PlanarFit;
import io.terrafit.core.internal.method.loop.PlateAssembly;
import io.terrafit.core.internal.method.loop.PlateMultigrid;
import io.terrafit.core.internal.method.loop.SiteDomain;
import io.terrafit.core.internal.method.loop.SiteNet;
import io.terrafit.core.internal.method.loop.SymmetricMatrix;
import io.terrafit.core.internal.method.loop.VertexCoarsening;
import io.terrafit.core.internal.method.loop.VertexGraph;
import io.terrafit.core.internal.numeric.ConjugateGradients;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.PointIndex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The smoothing fit on the globe, prepared for any smoothing λ and tension t. It minimizes Σ w (Φg
 * - f)² + λ ((1 - t) s² gᵀQg + t gᵀLg), where s is the spacing, Q the {@link BendingEnergy} and L a
 * membrane's energy on the control net. Immutable.
 */
public final class GlobePlate {
  /** Less smoothing changes the surface little, and slows the solver much. */
  static final double LEAST_SMOOTHING = 1e-4;

  /** Samples closer than this many spacings share a vertex; the fit cannot tell them apart. */
  private static final double THINNING = 0.02;

  /** Springs this soft in all leave only the mean, and softer ones would drown in rounding. */
  private static final double SOFTEST = 0.01;

  private static final int MOST_STEPS = 3000;

  private final double level;
  private final double squaredSpacing;
  private final double totalWeight;
  private final SiteNet net;
  private final Inversion inversion;
  private final VertexGraph graph;
  private final SymmetricMatrix bending;
  private final SymmetricMatrix membrane;
  private final SymmetricMatrix springs;
  private final double[] pull;

  public GlobePlate(SampleSet samples, Job job) {
    double[][] sites = Globe.directions(samples.xs(), samples.ys());
    double spacing = samples.spacing() / samples.radius();
    squaredSpacing = spacing * spacing;
    level = Plane.through(samples).z();
    totalWeight = IntStream.range(0, samples.size()).mapToDouble(samples::weight).sum();
    double[][] vertices = thinned(sites, THINNING * spacing);
    net = GlobeFit.net(vertices, PlanarFit.ANGLE, GlobeFit.WIDEST, job.silent());
    job.progress(0.4);
    inversion = new Inversion(SiteDomain.SPHERE, net.surface());
    graph = VertexGraph.of(net.surface().mesh());
    PlateAssembly assembly = new PlateAssembly(graph, job);
    BendingEnergy energy = new BendingEnergy(net.surface(), SiteDomain.SPHERE.dimension());
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      job.checkCancelled();
      energy.addTo(assembly, vertex, 1);
    }
    bending = take(assembly.matrix());
    addMembrane(assembly, net.surface(), job);
    membrane = take(assembly.matrix());
    SparseMatrix basis = Constraints.basisAt(inversion, sites, job.silent());
    double[] weighted = new double[samples.size()];
    for (int site = 0; site < weighted.length; site++) {
      job.checkCancelled();
      assembly.addSquare(basis, site, samples.weight(site));
      weighted[site] = samples.weight(site) * (samples.z(site) - level);
    }
    springs = assembly.matrix();
    pull = new double[graph.size()];
    Constraints.addTransposed(basis, weighted, pull);
    job.progress(1);
  }

  /** Solves until this share of the samples' pull is left unbalanced. */
  public FittedSurface fit(double smoothing, double tension, double tolerance, Job job) {
    double stiffest = totalWeight / SOFTEST / ((1 - tension) * squaredSpacing + tension);
    double lambda = Math.min(Math.max(smoothing, LEAST_SMOOTHING), stiffest);
    SymmetricMatrix matrix = combined(lambda * (1 - tension) * squaredSpacing, lambda * tension);
    int[] all = IntStream.range(0, graph.size()).toArray();
    VertexCoarsening.Level finest =
        new VertexCoarsening.Level(SiteDomain.SPHERE, net.surface(), all, graph);
    double[] control = new double[graph.size()];
    Convergence convergence =
        new ConjugateGradients(
                control.length, matrix::multiply, PlateMultigrid.of(matrix, finest, job))
            .solve(pull, control, tolerance, MOST_STEPS, job)
            .require();
    job.progress(1);
    List<String> notes =
        smoothing < LEAST_SMOOTHING
            ? List.of("On the globe the least smoothing is 0.0001; the method loop interpolates.")
            : List.of();
    return new GlobeSurface(
        level, inversion.with(control), GlobeFit.details(net, convergence), notes);
  }

  private SymmetricMatrix combined(double ofBending, double ofMembrane) {
    double[] below = springs.below().values().clone();
    double[] diagonal = springs.diagonal().clone();
    add(below, ofBending, bending.below().values());
    add(below, ofMembrane, membrane.below().values());
    add(diagonal, ofBending, bending.diagonal());
    add(diagonal, ofMembrane, membrane.diagonal());
    return like(springs, below, diagonal);
  }

  private static void add(double[] sum, double factor, double[] terms) {
    Arrays.setAll(sum, i -> sum[i] + factor * terms[i]);
  }

  /** Returns a copy of a sum and clears it, so that the next sum has the same pattern. */
  private static SymmetricMatrix take(SymmetricMatrix sum) {
    SymmetricMatrix copy = like(sum, sum.below().values().clone(), sum.diagonal().clone());
    Arrays.fill(sum.below().values(), 0);
    Arrays.fill(sum.diagonal(), 0);
    return copy;
  }

  private static SymmetricMatrix like(SymmetricMatrix pattern, double[] below, double[] diagonal) {
    SparseMatrix half = pattern.below();
    return new SymmetricMatrix(
        new SparseMatrix(diagonal.length, half.rowStart(), half.columns(), below), diagonal);
  }

  /** Each side of a triangle costs its squared rise times half the opposite angle's cotangent. */
  private static void addMembrane(PlateAssembly assembly, LoopSurface net, Job job) {
    double[][] axes = {net.column(0), net.column(1), net.column(2)};
    ControlMesh mesh = net.mesh();
    LocalVertices ends = new LocalVertices();
    for (int edge = 0; edge < 3 * mesh.triangleCount(); edge++) {
      job.checkCancelled();
      double[] apex = Globe.vector(axes, mesh.origin(previous(edge)));
      double[] u = Globe.sum(1, Globe.vector(axes, mesh.origin(edge)), -1, apex);
      double[] v = Globe.sum(1, Globe.vector(axes, mesh.origin(next(edge))), -1, apex);
      double[] normal = Globe.cross(u, v);
      double cost = Globe.dot(u, v) / Math.sqrt(Globe.dot(normal, normal)) / 2;
      ends.clear();
      ends.indexOf(mesh.origin(edge));
      ends.indexOf(mesh.origin(next(edge)));
      assembly.add(ends, new double[] {cost, -cost, -cost, cost});
    }
  }

  private static double[][] thinned(double[][] sites, double radius) {
    PointIndex index = new PointIndex(sites);
    boolean[] covered = new boolean[index.size()];
    IntStream.Builder free = IntStream.builder();
    for (int site = 0; site < covered.length; site++) {
      if (!covered[site]) {
        free.add(site);
        index.forEachWithin(radius, Globe.vector(sites, site), other -> covered[other] = true);
      }
    }
    int[] kept = free.build().toArray();
    return Arrays.stream(sites)
        .map(axis -> Arrays.stream(kept).mapToDouble(site -> axis[site]).toArray())
        .toArray(double[][]::new);
  }
}
