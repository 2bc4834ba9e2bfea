package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import java.util.Arrays;

/**
 * A thin plate's energy on the once-subdivided control net, in the unsubdivided control values:
 * each inner edge ab is a hinge that costs 2|ab| / (h1 + h2) times the squared jump of the slope
 * across it, where h1 and h2 are the heights of its triangles. Only lengths enter, so the net may
 * lie in any dimension. Reusable scratch.
 *
 * <p>Every fine edge is a spoke or a rim of the fine star of exactly one coarse vertex.
 */
public final class BendingEnergy {
  private final LoopSurface net;
  private final int dimension;
  private final Star star = new Star();

  /** The coarse vertices on which the hinges of the current star depend. */
  private final LocalVertices vertices = new LocalVertices();

  /** For each triangle of the star, the vertex across its outer edge, or -1 on the boundary. */
  private int[] flaps = new int[0];

  private double[] coarsePlaces = new double[0];

  /** The fine centre, the points on the spokes and those on the outer edges, as coordinates. */
  private double[] places = new double[0];

  /** The same points as weights of the coarse vertices. */
  private double[] weights = new double[0];

  private double[] jump = new double[0];
  private double[] matrix = new double[0];

  public BendingEnergy(LoopSurface net, int dimension) {
    this.net = net;
    this.dimension = dimension;
  }

  /** Adds the energy of the hinges about one vertex, times a stiffness. */
  public void addTo(PlateAssembly assembly, int vertex, double stiffness) {
    gather(vertex);
    int size = vertices.size();
    subdivide(coarsePlaces, dimension, places);
    subdivide(vertices.unitPoints(), size, weights);
    Arrays.fill(matrix, 0, size * size, 0);
    for (int j = 0; j < star.size(); j++) {
      if (!star.isBoundaryEdge(j)) {
        addHinge(0, 1 + j, 1 + star.after(j), 1 + star.before(j), stiffness);
      }
      if (j < star.triangleCount()) {
        addHinge(1 + j, 1 + star.after(j), 0, 1 + star.size() + j, stiffness);
      }
    }
    assembly.add(vertices, matrix);
  }

  private void gather(int vertex) {
    ControlMesh mesh = net.mesh();
    vertices.clear();
    star.around(mesh, vertex).renumber(vertices);
    reserve(1 + 2 * star.size());
    int edge = mesh.leaving(vertex);
    for (int j = 0; j < star.triangleCount(); j++) {
      int outer = mesh.twin(next(edge));
      flaps[j] = outer == ControlMesh.NONE ? -1 : vertices.indexOf(mesh.origin(previous(outer)));
      edge = mesh.twin(previous(edge));
    }
    for (int i = 0; i < vertices.size(); i++) {
      for (int k = 0; k < dimension; k++) {
        coarsePlaces[i * dimension + k] =
            net.control(vertices.vertex(i), k) - net.control(vertex, k);
      }
    }
  }

  private void reserve(int points) {
    if (flaps.length < points) {
      flaps = new int[points];
      coarsePlaces = new double[points * dimension];
      places = new double[points * dimension];
      weights = new double[points * points];
      jump = new double[points];
      matrix = new double[points * points];
    }
  }

  private void subdivide(double[] points, int width, double[] out) {
    star.vertexPoint(points, width, out, 0);
    for (int j = 0; j < star.size(); j++) {
      star.edgePoint(j, points, width, out, (1 + j) * width);
    }
    for (int j = 0; j < star.triangleCount(); j++) {
      int a = star.neighbour(j);
      int b = star.neighbour(star.after(j));
      int inner = flaps[j] < 0 ? a : star.centre();
      int outer = flaps[j] < 0 ? b : flaps[j];
      Star.edgePoint(a, b, inner, outer, points, width, out, (1 + star.size() + j) * width);
    }
  }

  /** Adds the hinge between fine points a and b, whose triangles end in c and d. */
  private void addHinge(int a, int b, int c, int d, double stiffness) {
    double squaredLength = dot(a, b, b);
    double footC = dot(a, b, c) / squaredLength;
    double footD = dot(a, b, d) / squaredLength;
    double heightC = height(a, b, c, footC);
    double heightD = height(a, b, d, footD);
    double ofC = 1 / heightC;
    double ofD = 1 / heightD;
    double ofB = -footC * ofC - footD * ofD;
    double ofA = -ofB - ofC - ofD;
    int size = vertices.size();
    for (int i = 0; i < size; i++) {
      jump[i] =
          ofA * weights[a * size + i]
              + ofB * weights[b * size + i]
              + ofC * weights[c * size + i]
              + ofD * weights[d * size + i];
    }
    double cost = stiffness * 2 * Math.sqrt(squaredLength) / (heightC + heightD);
    for (int i = 0; i < size; i++) {
      if (jump[i] != 0) {
        double scaled = cost * jump[i];
        for (int j = 0; j < size; j++) {
          matrix[i * size + j] += scaled * jump[j];
        }
      }
    }
  }

  /** Returns (b - a) · (c - a). */
  private double dot(int a, int b, int c) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      sum += side(a, b, k) * side(a, c, k);
    }
    return sum;
  }

  private double height(int a, int b, int c, double foot) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      double rise = side(a, c, k) - foot * side(a, b, k);
      sum += rise * rise;
    }
    return Math.sqrt(sum);
  }

  private double side(int from, int to, int k) {
    return places[to * dimension + k] - places[from * dimension + k];
  }
}
