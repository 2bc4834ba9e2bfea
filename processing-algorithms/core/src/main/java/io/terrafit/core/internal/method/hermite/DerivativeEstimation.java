package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.Job;
import io.terrafit.core.hermite.Hermite.Derivatives;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Completes the samples' measured gradients with estimated derivatives. Each is exact on planes.
 */
final class DerivativeEstimation {
  private static final int NODES = 20;
  private static final int QUINTIC_NODES = 30;

  /**
   * Smoothing, against a kernel of about 1 over the length of a vertex's edges. The light one hides
   * detail some twenty times finer than they are: a steep slope between two close sites must not be
   * carried along a long edge. The surface passes through both sites all the same.
   */
  private static final double LIGHT = 0.01;

  private static final double HEAVY = 1;

  private final PatchDomain domain;
  private final Triangulation mesh;
  private final SampleSet samples;
  private final Derivatives choice;
  private final boolean quintic;
  private final Jets jets;

  /** Null unless the nearest points are asked for. */
  private final PointIndex index;

  /** Takes the height of every vertex, of which the samples are the first. */
  DerivativeEstimation(
      PatchDomain domain,
      SampleSet samples,
      double[] heights,
      Derivatives choice,
      boolean quintic) {
    this.domain = domain;
    this.mesh = domain.mesh();
    this.samples = samples;
    this.choice = choice;
    this.quintic = quintic;
    int size = heights.length;
    jets = new Jets(heights, new double[2 * size], new double[quintic ? 3 * size : 0]);
    index =
        choice == Derivatives.NEAREST
            ? new PointIndex(
                IntStream.range(0, size).mapToDouble(mesh::x).toArray(),
                IntStream.range(0, size).mapToDouble(mesh::y).toArray())
            : null;
  }

  Jets estimate(Job job) {
    AtomicInteger done = new AtomicInteger();
    job.forRanges(
        mesh.vertexCount(),
        2048,
        (from, to) -> {
          Worker worker = new Worker();
          for (int vertex = from; vertex < to; vertex++) {
            worker.estimate(vertex);
          }
          job.progress(done.addAndGet(to - from) / (double) mesh.vertexCount());
        });
    return jets;
  }

  /** Takes the mean gradient of a vertex's triangles, by area, so that slivers hardly count. */
  private void fromFaces(int vertex) {
    double sumX = 0;
    double sumY = 0;
    double areas = 0;
    int start = mesh.edgeFrom(vertex);
    int edge = start;
    do {
      if (domain.cover(edge / 3) == NONE) {
        int back = previous(edge);
        double riseOut = jets.value(mesh.target(edge)) - jets.value(vertex);
        double riseBack = jets.value(mesh.origin(back)) - jets.value(vertex);
        sumX -= riseOut * mesh.dy(back) + riseBack * mesh.dy(edge);
        sumY += riseOut * mesh.dx(back) + riseBack * mesh.dx(edge);
        areas += 2 * mesh.area(edge / 3);
      }
      edge = mesh.turn(edge);
    } while (edge != start && edge != NONE);
    setGradient(vertex, areas > 0 ? sumX / areas : 0, areas > 0 ? sumY / areas : 0);
  }

  private void setGradient(int vertex, double dzdx, double dzdy) {
    jets.gradients()[2 * vertex] = dzdx;
    jets.gradients()[2 * vertex + 1] = dzdy;
  }

  /** One thread's scratch space. */
  private final class Worker {
    private final int nodes = quintic ? QUINTIC_NODES : NODES;
    private final Stencil stencil = new Stencil(domain, nodes);
    private final LocalSpline curved = new LocalSpline(nodes, quintic);
    private final LocalSpline thinPlate = new LocalSpline(nodes, false);
    private final PointIndex.Search search = index == null ? null : index.search(nodes);

    void estimate(int vertex) {
      boolean measured =
          vertex < samples.size()
              && Double.isFinite(samples.gradientX(vertex) + samples.gradientY(vertex));
      if ((quintic || !measured) && (choice == Derivatives.FACES || !fromSpline(vertex))) {
        fromFaces(vertex);
      }
      if (measured) {
        setGradient(vertex, samples.gradientX(vertex), samples.gradientY(vertex));
      }
    }

    private boolean fromSpline(int vertex) {
      double smoothing = 0;
      if (search == null || !stencil.takeNearest(vertex, search)) {
        stencil.spreadFrom(vertex);
        smoothing = choice == Derivatives.SMOOTHED ? HEAVY : LIGHT;
      }
      double scale = stencil.scale();
      if (quintic && fit(curved, vertex, smoothing)) {
        setGradient(vertex, curved.derivative(0) / scale, curved.derivative(1) / scale);
        for (int k = 0; k < 3; k++) {
          jets.hessians()[3 * vertex + k] = curved.derivative(2 + k) / (scale * scale);
        }
        return true;
      }
      if (fit(thinPlate, vertex, smoothing)) {
        setGradient(vertex, thinPlate.derivative(0) / scale, thinPlate.derivative(1) / scale);
        return true;
      }
      return false;
    }

    private boolean fit(LocalSpline spline, int vertex, double smoothing) {
      double shrink = 1 / stencil.scale();
      for (int rank = 0; rank < stencil.count(); rank++) {
        int site = stencil.site(rank);
        spline.set(
            rank,
            (mesh.x(site) - mesh.x(vertex)) * shrink,
            (mesh.y(site) - mesh.y(vertex)) * shrink,
            jets.value(site) - jets.value(vertex));
      }
      return spline.fit(stencil.count(), smoothing);
    }
  }
}
