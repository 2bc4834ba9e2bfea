package io.terrafit.core.internal.method.loop;

import io.terrafit.core.internal.spatial.PointIndex;
import java.util.Arrays;

/**
 * Finds the parameters at which a surface lies over a place. The surface's first numbers are the
 * domain's coordinates, its control points form a Delaunay mesh, and it has no fold. Immutable.
 */
public record Inversion(SiteDomain domain, LoopSurface surface, PointIndex seeds) {
  /** Every so many vertices one serves as the start of a walk. */
  private static final int SEED_STRIDE = 4;

  private static final int HINTED_STEPS = 8;

  /** A place this near an edge might be claimed by either side, depending on the way there. */
  private static final double AMBIGUOUS = 1e-9;

  /** The miss that is accepted, relative to the size of the triangle. */
  private static final double TOLERANCE = 1e-12;

  private static final int BOLD_STEPS = 40;
  private static final int MOST_STEPS = 1000;
  private static final double LONGEST_STEP = 0.5;

  public Inversion(SiteDomain domain, LoopSurface surface) {
    this(domain, surface, seeds(domain, surface));
  }

  private static PointIndex seeds(SiteDomain domain, LoopSurface surface) {
    double[][] axes = new double[domain.dimension()][];
    for (int k = 0; k < axes.length; k++) {
      int axis = k;
      axes[k] = new double[1 + (surface.mesh().vertexCount() - 1) / SEED_STRIDE];
      Arrays.setAll(axes[k], i -> surface.control(i * SEED_STRIDE, axis));
    }
    return new PointIndex(axes);
  }

  /** Returns the inversion of the surface with one more number, given by its control values. */
  public Inversion with(double[] values) {
    return new Inversion(domain, surface.with(values), seeds);
  }

  /** Returns a new cursor, for one thread. */
  public Cursor cursor() {
    return new Cursor();
  }

  /** Moves from place to place: fastest in short hops, and to the same bits by any route. */
  public final class Cursor {
    private final ControlMesh mesh = surface.mesh();
    private final LocalChart chart = new LocalChart(domain);
    private final LoopSurface.Evaluator evaluator = surface.evaluator();
    private final PointIndex.Search nearestSeed = seeds.search(1);
    private int triangle = ControlMesh.NONE;
    private final double[] weights = new double[3];
    private final double[] corners = new double[6];
    private double squaredSize;

    /** The miss along each axis, each followed by its two derivatives. */
    private final double[] miss = new double[6];

    private Cursor() {}

    /**
     * Moves to a place and returns the surface there.
     *
     * @throws ArithmeticException if the surface does not cover the place
     */
    public LoopSurface.Evaluator moveTo(double... place) {
      chart.centreAt(place);
      if (triangle == ControlMesh.NONE
          || !walk(HINTED_STEPS)
          || weights[leastCorner()] < AMBIGUOUS) {
        nearestSeed.around(place);
        triangle = mesh.leaving(nearestSeed.index(0) * SEED_STRIDE) / 3;
        if (!walk(mesh.triangleCount())) {
          throw notCovered(place);
        }
      }
      if (!converge()) {
        throw notCovered(place);
      }
      return evaluator;
    }

    public int triangle() {
      return triangle;
    }

    /** Returns the barycentric coordinate of a corner of the {@link #triangle}. */
    public double weight(int corner) {
      return weights[corner];
    }

    private ArithmeticException notCovered(double[] place) {
      return new ArithmeticException("The surface does not cover " + Arrays.toString(place) + ".");
    }

    /** Walks to the flat triangle of control points that holds the place. */
    private boolean walk(int steps) {
      for (int step = 0; step < steps; step++) {
        for (int i = 0; i < 6; i++) {
          corners[i] = chart.along(i % 2, surface, mesh.origin(3 * triangle + i / 2));
        }
        weights[0] = corners[2] * corners[5] - corners[3] * corners[4];
        weights[1] = corners[4] * corners[1] - corners[5] * corners[0];
        weights[2] = corners[0] * corners[3] - corners[1] * corners[2];
        int least = leastCorner();
        if (weights[least] >= 0) {
          squaredSize = square(corners[0] - corners[2]) + square(corners[1] - corners[3]);
          normalize();
          return true;
        }
        int twin = mesh.twin(3 * triangle + (least + 1) % 3);
        if (twin == ControlMesh.NONE) {
          return false;
        }
        triangle = twin / 3;
      }
      return false;
    }

    /**
     * Newton's method. It need not descend at every step: past an irregular vertex it cannot know
     * the way. Should it circle, short steps make it follow the straight line to the place.
     */
    private boolean converge() {
      for (int step = 0; step < MOST_STEPS; step++) {
        if (measure() <= TOLERANCE * TOLERANCE * squaredSize) {
          return true;
        }
        double determinant = miss[1] * miss[5] - miss[2] * miss[4];
        double du = (miss[2] * miss[3] - miss[5] * miss[0]) / determinant;
        double dv = (miss[4] * miss[0] - miss[1] * miss[3]) / determinant;
        double longest = Math.max(Math.abs(du + dv), Math.max(Math.abs(du), Math.abs(dv)));
        if (!Double.isFinite(longest)) {
          return false;
        }
        double length = Math.min(1, LONGEST_STEP / longest) * (step < BOLD_STEPS ? 1 : 0.25);
        weights[0] -= length * (du + dv);
        weights[1] += length * du;
        weights[2] += length * dv;
        crossEdges();
      }
      return false;
    }

    private double measure() {
      evaluator.at(triangle, weights[0], weights[1], weights[2]);
      Arrays.fill(miss, 0);
      for (int k = 0; k < domain.dimension(); k++) {
        double offset = evaluator.valueLess(k, chart.centre(k));
        for (int axis = 0; axis < 2; axis++) {
          miss[3 * axis] += chart.axis(axis, k) * offset;
          miss[3 * axis + 1] += chart.axis(axis, k) * evaluator.derivative(k, 1);
          miss[3 * axis + 2] += chart.axis(axis, k) * evaluator.derivative(k, 2);
        }
      }
      return square(miss[0]) + square(miss[3]);
    }

    /** Carries the parameters into the triangle they point to, as if all were equilateral. */
    private void crossEdges() {
      for (int least = leastCorner(); weights[least] < 0; least = leastCorner()) {
        double beyond = -weights[least];
        int twin = mesh.twin(3 * triangle + (least + 1) % 3);
        if (twin == ControlMesh.NONE) {
          weights[least] = 0;
          normalize();
        } else {
          double start = weights[(least + 1) % 3] - beyond;
          double end = weights[(least + 2) % 3] - beyond;
          triangle = twin / 3;
          weights[twin % 3] = end;
          weights[(twin + 1) % 3] = start;
          weights[(twin + 2) % 3] = beyond;
        }
      }
    }

    private void normalize() {
      double sum = weights[0] + weights[1] + weights[2];
      for (int c = 0; c < 3; c++) {
        weights[c] /= sum;
      }
    }

    private int leastCorner() {
      int least = weights[1] < weights[0] ? 1 : 0;
      return weights[2] < weights[least] ? 2 : least;
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
