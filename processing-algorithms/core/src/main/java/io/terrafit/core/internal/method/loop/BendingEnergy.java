package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.numeric.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The rows of a thin plate's energy on the once-subdivided control net, in the unsubdivided control
 * values: each inner edge ab is a hinge that costs 2|ab| / (h1 + h2) times the squared jump of the
 * slope across it, where h1 and h2 are the heights of its triangles. Only lengths enter, so the net
 * may lie in any dimension. A row holds first its diagonal entry, and then those left of it.
 *
 * <p>Every fine edge is a spoke or a rim of the fine star of exactly one coarse vertex. The hinges
 * of that star depend on the vertex, its neighbours and the vertices across their edges, and those
 * are in turn the vertices whose hinges depend on it.
 */
public final class BendingEnergy implements SparseMatrix.RowSource {
  /**
   * Successive rows lie together and need the same hinges, so those of this many vertices are kept.
   */
  private static final int KEPT = 8192;

  private final LoopSurface net;
  private final IntToDoubleFunction stiffness;
  private final Hinges[] kept = new Hinges[KEPT];
  private final Star star = new Star();
  private final IntList vertices = new IntList();

  /** The fine centre, the points on the spokes and those on the outer edges; three numbers each. */
  private double[] places = new double[0];

  /** For each of those points but the centre, its edge's ends and the two vertices beside that. */
  private int[] stencils = new int[0];

  /** Takes the plate's stiffness about each vertex. */
  public BendingEnergy(LoopSurface net, IntToDoubleFunction stiffness) {
    this.net = net;
    this.stiffness = stiffness;
  }

  @Override
  public SparseMatrix.RowSource forTask() {
    return new BendingEnergy(net, stiffness);
  }

  @Override
  public void fill(int row, SparseMatrix.Row target) {
    for (int vertex : hinges(row).vertices) {
      hinges(vertex).addRowTo(target, row);
    }
  }

  private Hinges hinges(int vertex) {
    int slot = vertex & KEPT - 1;
    if (kept[slot] == null || kept[slot].vertices[0] != vertex) {
      subdivide(vertex);
      Hinges hinges = new Hinges(vertices.toArray(), 2 * star.size());
      double root = Math.sqrt(stiffness.applyAsDouble(vertex));
      for (int j = 0; j < star.size(); j++) {
        if (!star.isBoundaryEdge(j)) {
          setHinge(hinges, 2 * j, 0, 1 + j, 1 + star.after(j), 1 + star.before(j), root);
        }
        if (j < star.triangleCount()) {
          setHinge(hinges, 2 * j + 1, 1 + j, 1 + star.after(j), 0, 1 + star.size() + j, root);
        }
      }
      kept[slot] = hinges;
    }
    return kept[slot];
  }

  /**
   * Lists the vertices on which the hinges about one depend, itself first, and places the fine
   * points.
   */
  private void subdivide(int vertex) {
    ControlMesh mesh = net.mesh();
    vertices.clear();
    star.around(mesh, vertex).renumber(vertices);
    if (places.length < 3 * (1 + 2 * star.size())) {
      places = new double[3 * (1 + 2 * star.size())];
      stencils = new int[2 * places.length];
    }
    Arrays.fill(places, 0, 3, 0);
    for (int j = 0; j < star.size(); j++) {
      int end = star.neighbour(j);
      boolean boundary = star.isBoundaryEdge(j);
      setEdgePoint(
          1 + j,
          0,
          end,
          boundary ? 0 : star.neighbour(star.after(j)),
          boundary ? end : star.neighbour(star.before(j)));
      for (int k = 0; k < net.width(); k++) {
        places[k] += star.neighbourWeight(j) * offset(end, k);
      }
    }
    int edge = mesh.leaving(vertex);
    for (int j = 0; j < star.triangleCount(); j++) {
      int a = star.neighbour(j);
      int b = star.neighbour(star.after(j));
      int outer = mesh.twin(next(edge));
      boolean boundary = outer == ControlMesh.NONE;
      setEdgePoint(
          1 + star.size() + j,
          a,
          b,
          boundary ? a : 0,
          boundary ? b : vertices.include(mesh.origin(previous(outer))));
      edge = mesh.twin(previous(edge));
    }
  }

  /** Formula (2.1) on edge ab between c and d. With c = a and d = b it is the boundary's rule. */
  private void setEdgePoint(int point, int a, int b, int c, int d) {
    stencils[4 * point] = a;
    stencils[4 * point + 1] = b;
    stencils[4 * point + 2] = c;
    stencils[4 * point + 3] = d;
    for (int k = 0; k < net.width(); k++) {
      places[3 * point + k] =
          0.375 * (offset(a, k) + offset(b, k)) + 0.125 * (offset(c, k) + offset(d, k));
    }
  }

  private double offset(int index, int k) {
    return net.control(vertices.get(index), k) - net.control(vertices.get(0), k);
  }

  /** Sets the hinge between fine points a and b, whose triangles end in c and d. */
  private void setHinge(Hinges hinges, int hinge, int a, int b, int c, int d, double factor) {
    double squaredLength = dot(a, b, b);
    double footC = dot(a, b, c) / squaredLength;
    double footD = dot(a, b, d) / squaredLength;
    double heightC = Math.sqrt(dot(a, c, c) - footC * footC * squaredLength);
    double heightD = Math.sqrt(dot(a, d, d) - footD * footD * squaredLength);
    double root = factor * Math.sqrt(2 * Math.sqrt(squaredLength) / (heightC + heightD));
    double ofC = root / heightC;
    double ofD = root / heightD;
    double ofB = -footC * ofC - footD * ofD;
    addPoint(hinges, hinge, a, -ofB - ofC - ofD);
    addPoint(hinges, hinge, b, ofB);
    addPoint(hinges, hinge, c, ofC);
    addPoint(hinges, hinge, d, ofD);
  }

  /** Adds a multiple of a fine point to a hinge's jump. */
  private void addPoint(Hinges hinges, int hinge, int point, double factor) {
    if (point == 0) {
      double rest = factor;
      for (int j = 0; j < star.size(); j++) {
        hinges.add(hinge, star.neighbour(j), factor * star.neighbourWeight(j));
        rest -= factor * star.neighbourWeight(j);
      }
      hinges.add(hinge, 0, rest);
    } else {
      for (int i = 0; i < 4; i++) {
        hinges.add(hinge, stencils[4 * point + i], (i < 2 ? 0.375 : 0.125) * factor);
      }
    }
  }

  /** Returns (b - a) · (c - a). */
  private double dot(int a, int b, int c) {
    return side(a, b, 0) * side(a, c, 0)
        + side(a, b, 1) * side(a, c, 1)
        + side(a, b, 2) * side(a, c, 2);
  }

  private double side(int from, int to, int k) {
    return places[3 * to + k] - places[3 * from + k];
  }

  /**
   * The hinges of one fine star.
   *
   * @param jumps for each vertex in turn, its weight in each hinge's jump times the root of the
   *     cost
   */
  private record Hinges(int[] vertices, int count, double[] jumps) {
    Hinges(int[] vertices, int count) {
      this(vertices, count, new double[vertices.length * count]);
    }

    void add(int hinge, int index, double weight) {
      jumps[index * count + hinge] += weight;
    }

    void addRowTo(SparseMatrix.Row target, int row) {
      int own = 0;
      while (vertices[own] != row) {
        own++;
      }
      for (int i = 0; i < vertices.length; i++) {
        double sum = vertices[i] <= row ? product(own * count, i * count) : 0;
        if (sum != 0) {
          target.add(vertices[i], sum);
        }
      }
    }

    private double product(int first, int second) {
      double spokes = 0;
      double rims = 0;
      for (int h = 0; h < count; h += 2) {
        spokes += jumps[first + h] * jumps[second + h];
        rims += jumps[first + h + 1] * jumps[second + h + 1];
      }
      return spokes + rims;
    }
  }
}
