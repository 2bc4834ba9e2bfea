package io.terrafit.core.internal.method.loop;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.numeric.IntList;
import java.util.Arrays;

/**
 * A vertex and its neighbours in counter-clockwise order, and Loop's masks on them. The masks read
 * points of {@code width} numbers each, which the indices held here refer to. Reusable scratch.
 */
final class Star {
  private static final int CLOSED = -1;

  /** Tables for the usual valences. */
  private static final double[] WEIGHTS = new double[32];

  private static final double[][] COSINES = new double[32][];

  static {
    Arrays.setAll(WEIGHTS, Star::computeWeight);
    Arrays.setAll(COSINES, Star::cosines);
  }

  private int centre;
  private int[] ring = new int[16];
  private int size;

  /** The neighbour after which the boundary leaves a gap in the ring, or {@link #CLOSED}. */
  private int gap;

  /** Returns the weight a of each neighbour in the new place of an inner vertex, formula (2.2). */
  static double weight(int valence) {
    return valence < WEIGHTS.length ? WEIGHTS[valence] : computeWeight(valence);
  }

  private static double computeWeight(int valence) {
    double eigenvalue = 0.375 + 0.25 * StrictMath.cos(2 * Math.PI / valence);
    return (0.625 - eigenvalue * eigenvalue) / valence;
  }

  private static double[] cosines(int valence) {
    double[] cosines = new double[valence];
    Arrays.setAll(cosines, i -> StrictMath.cos(2 * Math.PI * i / valence));
    return cosines;
  }

  /** Becomes the star of a vertex. On the boundary, the gap follows the last neighbour. */
  Star around(ControlMesh mesh, int vertex) {
    return along(mesh, mesh.leaving(vertex));
  }

  /** Becomes the star of a half-edge's origin, with the half-edge's end as first neighbour. */
  Star along(ControlMesh mesh, int first) {
    begin(mesh.origin(first));
    int edge = first;
    do {
      add(mesh.origin(next(edge)));
      int arriving = previous(edge);
      edge = mesh.twin(arriving);
      if (edge == ControlMesh.NONE) {
        add(mesh.origin(arriving));
        leaveGap();
        edge = mesh.leaving(centre);
      }
    } while (edge != first);
    return this;
  }

  /** Starts a star that is then given its neighbours one by one. */
  void begin(int newCentre) {
    centre = newCentre;
    size = 0;
    gap = CLOSED;
  }

  void add(int neighbour) {
    if (size == ring.length) {
      ring = Arrays.copyOf(ring, 2 * size);
    }
    ring[size] = neighbour;
    size++;
  }

  /** Says that no triangle follows the neighbour added last. */
  void leaveGap() {
    gap = size - 1;
  }

  /** Becomes a star of the same shape whose centre and neighbours count up from {@code first}. */
  void numberLike(Star shape, int first) {
    centre = first;
    size = shape.size;
    if (ring.length < size) {
      ring = new int[size];
    }
    for (int j = 0; j < size; j++) {
      ring[j] = first + 1 + j;
    }
    gap = shape.gap;
  }

  /** Renames the vertices by their places in a local list, which takes in those it lacks. */
  void renumber(IntList local) {
    centre = local.include(centre);
    for (int j = 0; j < size; j++) {
      ring[j] = local.include(ring[j]);
    }
  }

  int centre() {
    return centre;
  }

  int size() {
    return size;
  }

  int neighbour(int j) {
    return ring[j];
  }

  int after(int j) {
    return j + 1 == size ? 0 : j + 1;
  }

  int before(int j) {
    return j == 0 ? size - 1 : j - 1;
  }

  int triangleCount() {
    return isOnBoundary() ? size - 1 : size;
  }

  boolean isOnBoundary() {
    return gap != CLOSED;
  }

  boolean isRegular() {
    return size == 6 && gap == CLOSED;
  }

  /** Tells whether the edge to neighbour j lies on the boundary. */
  boolean isBoundaryEdge(int j) {
    return gap == j || gap == before(j);
  }

  /**
   * Writes number k, less an origin, of the star after one subdivision: the centre by formula (2.2)
   * as point {@code first}, and after it the point on each edge by formula (2.1).
   */
  void subdivide(double[] points, int width, int k, double origin, double[] out, int first) {
    double own = points[centre * width + k] - origin;
    double before = points[ring[size - 1] * width + k] - origin;
    double end = points[ring[0] * width + k] - origin;
    double moved = own;
    for (int j = 0; j < size; j++) {
      double after = points[ring[after(j)] * width + k] - origin;
      double beside = gap != CLOSED && isBoundaryEdge(j) ? own + end : before + after;
      out[(first + 1 + j) * width + k] = 0.375 * (own + end) + 0.125 * beside;
      moved += neighbourWeight(j) * (end - own);
      before = end;
      end = after;
    }
    out[first * width + k] = moved;
  }

  /** Returns 1 / l: each neighbour that counts in the limit has the weight l. */
  double limitScale() {
    return isOnBoundary() ? 6 : size + 0.375 / weight(size);
  }

  /** Returns number k of the centre's place after endless subdivision, formula (2.3). */
  double limit(double[] points, int width, int k) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += !isOnBoundary() || isBoundaryEdge(j) ? spoke(j, points, width, k) : 0;
    }
    return points[centre * width + k] + sum / limitScale();
  }

  /** Returns number k of the limit surface's tangent at the centre, towards neighbour j. */
  double tangent(int j, double[] points, int width, int k) {
    if (isOnBoundary()) {
      return boundaryTangent(Math.floorMod(j - gap - 1, size), points, width, k);
    }
    double[] cosines = size < COSINES.length ? COSINES[size] : cosines(size);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += cosines[Math.abs(i - j)] * spoke(i, points, width, k);
    }
    return 2 * sum / size;
  }

  /** Mixes the left eigenvectors of the subdivision matrix along and across the boundary. */
  private double boundaryTangent(int turns, double[] points, int width, int k) {
    double first = spoke(after(gap), points, width, k);
    double last = spoke(gap, points, width, k);
    if (size == 2) {
      return turns == 0 ? first : last;
    }
    double angle = Math.PI / (size - 1);
    double across = 0;
    double sines = 0;
    for (int i = 1; i < size - 1; i++) {
      double sine = StrictMath.sin(i * angle);
      across += sine * spoke((gap + 1 + i) % size, points, width, k);
      sines += sine;
    }
    across += (first + last) * (StrictMath.sin(angle) - sines) / (1 + 2 * StrictMath.cos(angle));
    return StrictMath.cos(turns * angle) * (first - last) / 2
        + StrictMath.sin(turns * angle) * across * 2 / (size - 1);
  }

  private double spoke(int j, double[] points, int width, int k) {
    return points[ring[j] * width + k] - points[centre * width + k];
  }

  /** Returns the weight of neighbour j in the centre's place after one subdivision. */
  double neighbourWeight(int j) {
    if (isOnBoundary()) {
      return isBoundaryEdge(j) ? 0.125 : 0;
    }
    return weight(size);
  }
}
