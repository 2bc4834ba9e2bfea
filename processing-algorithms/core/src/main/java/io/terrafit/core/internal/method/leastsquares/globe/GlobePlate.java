package io.terrafit.core.internal.method.leastsquares.globe;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.Plane;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.method.loop.BendingEnergy;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.internal.method.loop.GlobeSurface;
import io.terrafit.core.internal.method.loop.Inversion;
import io.terrafit.core.internal.method.loop.SiteBasis;
import io.terrafit.core.internal.method.loop.SiteDomain;
import io.terrafit.core.internal.method.loop.SiteNet;
import io.terrafit.core.internal.method.loop.VertexCoarsening;
import io.terrafit.core.internal.numeric.Convergence;
import io.terrafit.core.internal.numeric.SparseMatrix;
import io.terrafit.core.internal.numeric.SymmetricMatrix;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.PointIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

  /** The springs to the samples, the bending energy and the membrane's. */
  private final List<SymmetricMatrix> terms;

  private final double[] pull;

  public GlobePlate(SampleSet samples, Job job) {
    double[][] sites = Globe.directions(samples.xs(), samples.ys());
    double spacing = samples.spacing() / samples.radius();
    squaredSpacing = spacing * spacing;
    level = Plane.through(samples).z();
    totalWeight = IntStream.range(0, samples.size()).mapToDouble(samples::weight).sum();
    double[][] vertices = thinned(sites, THINNING * spacing);
    net = SiteNet.spherical(vertices, SiteNet.ANGLE, SiteNet.WIDEST, job.silent());
    job.progress(0.4);
    inversion = new Inversion(SiteDomain.SPHERE, net.surface());
    SiteBasis basis = SiteBasis.of(inversion, sites, job.silent());
    double[] weights = samples.table().column(PointTable.WEIGHT);
    pull = basis.pull(weights, Arrays.stream(samples.zs()).map(z -> z - level).toArray(), job);
    int size = pull.length;
    SparseMatrix bending =
        SparseMatrix.build(size, size, new BendingEnergy(net.surface(), vertex -> 1), job);
    // Every term lists the entries of all three, so that they can be summed in any proportion.
    terms =
        IntStream.range(0, 3)
            .mapToObj(
                term -> {
                  double[] springs = term == 0 ? weights : new double[weights.length];
                  return SymmetricMatrix.build(
                      size,
                      (vertex, row) -> {
                        basis.addSprings(vertex, springs, row);
                        bending.addRowTo(row, vertex, term == 1 ? 1 : 0);
                        addMembrane(vertex, term == 2 ? 1 : 0, row);
                      },
                      job);
                })
            .toList();
    job.progress(1);
  }

  /** Solves until this share of the samples' pull is left unbalanced. */
  public FittedSurface fit(double smoothing, double tension, double tolerance, Job job) {
    double stiffest = totalWeight / SOFTEST / ((1 - tension) * squaredSpacing + tension);
    double lambda = Math.min(Math.max(smoothing, LEAST_SMOOTHING), stiffest);
    SymmetricMatrix matrix =
        SymmetricMatrix.sum(terms, 1, lambda * (1 - tension) * squaredSpacing, lambda * tension);
    double[] control = new double[pull.length];
    Convergence convergence =
        VertexCoarsening.multigrid(matrix, inversion, job)
            .solve(pull, control, tolerance, MOST_STEPS)
            .require();
    job.progress(1);
    List<String> notes =
        smoothing < LEAST_SMOOTHING
            ? List.of("On the globe the least smoothing is 0.0001; the method loop interpolates.")
            : List.of();
    return new GlobeSurface(
        level, inversion.with(control), net.details(convergence, Map.of()), notes);
  }

  /** Each side of a triangle costs its squared rise times half the opposite angle's cotangent. */
  private void addMembrane(int vertex, double factor, SparseMatrix.Row row) {
    ControlMesh mesh = net.surface().mesh();
    int edge = mesh.leaving(vertex);
    do {
      int end = mesh.origin(next(edge));
      double cost = factor * (cotangentFacing(edge) + cotangentFacing(mesh.twin(edge))) / 2;
      row.add(vertex, cost);
      row.add(end, -cost);
      edge = mesh.twin(previous(edge));
    } while (edge != mesh.leaving(vertex));
  }

  private double cotangentFacing(int edge) {
    double[] u = Globe.sum(1, origin(edge), -1, origin(previous(edge)));
    double[] v = Globe.sum(1, origin(next(edge)), -1, origin(previous(edge)));
    double[] normal = Globe.cross(u, v);
    return Globe.dot(u, v) / Math.sqrt(Globe.dot(normal, normal));
  }

  private double[] origin(int edge) {
    return net.surface().point(net.surface().mesh().origin(edge));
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
