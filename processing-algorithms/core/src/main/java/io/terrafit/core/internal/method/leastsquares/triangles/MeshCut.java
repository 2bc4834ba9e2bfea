package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.triangles.BinaryTriangulation.NONE;
import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.CompartmentTrend;
import io.terrafit.core.internal.numeric.DisjointSets;
import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.Fans;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A level's mesh, cut along the zigzag of edges whose two faces have their centres on opposite
 * sides of a line. A place between the zigzag and the line continues the plane of a face on its own
 * side, so the surface breaks exactly at the line. Immutable.
 */
final class MeshCut {
  /** Not quite the centroid, through which a line at a round angle would pass exactly. */
  private static final double[] CENTRE = {0.3371, 0.3257, 0.3372};

  /** A piece with fewer faces is a crumb between two lines, and serves no place. */
  private static final int FEWEST_FACES = 8;

  private static final int CRUMB = Integer.MIN_VALUE;

  private final LevelMesh whole;
  private final LevelMesh mesh;
  private final RootGrid roots;
  private final LineSet lines;
  private final LineIndex index;

  /** The faces whose box a line meets. */
  private final BitSet crossed = new BitSet();

  /** The half-edges that are cut, each by the slot at its start, and those that faults cut. */
  private final BitSet seams = new BitSet();

  private final BitSet faults = new BitSet();

  /** For each node, the least node of the piece that it hangs together with. */
  private final int[] pieces;

  /** The compartment of each piece, by its least node, or {@link #CRUMB}. */
  private final int[] compartments;

  MeshCut(LevelMesh whole, LineSet lines, LineIndex index, Job job) {
    this.whole = whole;
    this.lines = lines;
    this.index = index;
    roots = whole.tree().roots();
    for (int root = 0; root < whole.tree().rootCount(); root++) {
      job.checkCancelled();
      findSeams(root, index.edges());
    }
    mesh = whole.opened(open(seams));
    job.checkCancelled();
    DisjointSets joined = new DisjointSets(mesh.nodeCount());
    for (int slot = 0; slot < 3 * mesh.faceCount(); slot++) {
      joined.join(mesh.node(slot), mesh.node(next(slot)));
    }
    pieces = IntStream.range(0, mesh.nodeCount()).map(joined::find).toArray();
    int[] faces = new int[pieces.length];
    compartments = new int[pieces.length];
    Arrays.fill(compartments, CRUMB);
    for (int face = 0; face < mesh.faceCount(); face++) {
      int piece = pieces[mesh.node(3 * face)];
      faces[piece]++;
      if (faces[piece] == FEWEST_FACES) {
        compartments[piece] = lines.compartment(centre(face).x, centre(face).y);
      }
    }
  }

  /** Returns the opened mesh. */
  LevelMesh mesh() {
    return mesh;
  }

  /** Returns the least node of the piece that a node belongs to. */
  int piece(int node) {
    return pieces[node];
  }

  /** Returns the vertices along the cuts. */
  IntStream seamVertices() {
    return seams.stream().map(slot -> whole.vertexOf(whole.node(slot)));
  }

  /** Returns the nearest face on a place's own side of the lines, or NONE if it has no room. */
  int faceBeside(Coordinate place) {
    return face(place, place, true);
  }

  /** Fills in the barycentric coordinates of a place, which may lie outside the face. */
  void weigh(int face, Coordinate place, double... weights) {
    int apex = whole.node(3 * face);
    double column = roots.column(place.x) - whole.column(apex);
    double row = roots.row(place.y) - whole.row(apex);
    // The legs are square to each other.
    for (int k = 1; k < 3; k++) {
      double dx = whole.column(whole.node(3 * face + k)) - whole.column(apex);
      double dy = whole.row(whole.node(3 * face + k)) - whole.row(apex);
      weights[k] = (column * dx + row * dy) / (dx * dx + dy * dy);
    }
    weights[0] = 1 - weights[1] - weights[2];
  }

  /** Evaluates values given as {@link LevelMesh#byVertex} returns them. */
  double heightAt(double x, double y, double... values) {
    Coordinate place = new Coordinate(x, y);
    Coordinate inside = roots.nearest(x, y);
    int face = face(place, inside, false);
    if (face == NONE) {
      return 0;
    }
    double[] weights = new double[3];
    weigh(face, inside, weights);
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      sum += weights[k] * values[mesh.unknown(mesh.node(3 * face + k))];
    }
    return sum;
  }

  /** Returns the surface's triangles, which are open along faults only. */
  TriangleMesh toMesh(CompartmentTrend trend, double... values) {
    BitSet creased = new BitSet();
    seams.stream().map(whole::node).forEach(creased::set);
    faults.stream().map(whole::node).forEach(creased::clear);
    return open(faults)
        .toMesh(
            slot -> {
              int node = mesh.node(slot);
              double x = roots.x(mesh.column(node));
              double y = roots.y(mesh.row(node));
              double z =
                  creased.get(whole.node(slot))
                      ? heightAt(x, y, values)
                      : values[mesh.unknown(node)];
              Coordinate centre = centre(slot / 3);
              return new double[] {x, y, z + trend.at(centre.x, centre.y).heightAt(x, y)};
            });
  }

  /** Looks about the nearest place in the root cells; a face out of sight is the last resort. */
  private int face(Coordinate place, Coordinate inside, boolean inSight) {
    int own = whole.locate(inside.x, inside.y, new double[3]);
    if (!crossed.get(own) && place.equals2D(inside)) {
      return own;
    }
    int compartment = lines.compartment(place.x, place.y);
    if (compartment(own) == compartment && !index.separates(inside, centre(own))) {
      return own;
    }
    int[] near = around(own);
    // Positive floats sort as their bits do.
    long[] byDistance = new long[near.length];
    Arrays.setAll(
        byDistance,
        i -> (long) Float.floatToIntBits((float) centre(near[i]).distance(inside)) << 32 | near[i]);
    Arrays.sort(byDistance);
    int lastResort = NONE;
    for (long entry : byDistance) {
      int face = (int) entry;
      if (compartment(face) == compartment) {
        if (!index.separates(inside, centre(face))) {
          return face;
        }
        lastResort = lastResort == NONE ? face : lastResort;
      }
    }
    return inSight ? NONE : lastResort;
  }

  private int compartment(int face) {
    return compartments[pieces[mesh.node(3 * face)]];
  }

  /** Returns the faces that share a vertex with a face, or with one of those. */
  private int[] around(int face) {
    IntList nodes = new IntList();
    IntList faces = new IntList();
    faces.include(face);
    int done = 0;
    for (int ring = 0; ring < 2; ring++) {
      for (int slot = 0; slot < 3 * faces.size(); slot++) {
        nodes.include(whole.node(3 * faces.get(slot / 3) + slot % 3));
      }
      for (; done < nodes.size(); done++) {
        for (int i = 0; i < whole.degree(nodes.get(done)); i++) {
          faces.include(whole.slot(nodes.get(done), i) / 3);
        }
      }
    }
    return faces.toArray();
  }

  private Coordinate centre(int face) {
    double column = 0;
    double row = 0;
    for (int k = 0; k < 3; k++) {
      column += CENTRE[k] * whole.column(whole.node(3 * face + k));
      row += CENTRE[k] * whole.row(whole.node(3 * face + k));
    }
    return new Coordinate(roots.x(column), roots.y(row));
  }

  /** Finds the crossed faces in a triangle of the tree, given the edges that meet its parent. */
  private void findSeams(int triangle, List<Edge> candidates) {
    BinaryTriangulation tree = whole.tree();
    Envelope box = new Envelope();
    for (int k = 0; k < 3; k++) {
      int vertex = tree.corner(triangle, k);
      box.expandToInclude(roots.x(tree.column(vertex)), roots.y(tree.row(vertex)));
    }
    box.expandBy(1e-3 * box.getWidth());
    List<Edge> meeting = new ArrayList<>();
    for (Edge edge : candidates) {
      if (edge.meets(box)) {
        meeting.add(edge);
      }
    }
    if (meeting.isEmpty()) {
      return;
    }
    int child = tree.firstChild(triangle, whole.vertexCount());
    if (child == NONE) {
      crossed.set(whole.faceOf(triangle));
      cutAround(whole.faceOf(triangle), meeting);
    } else {
      findSeams(child, meeting);
      findSeams(child + 1, meeting);
    }
  }

  /** The way between two centres stays in their faces, so a line across it meets one of them. */
  private void cutAround(int face, List<Edge> meeting) {
    Coordinate own = centre(face);
    for (int slot = 3 * face; slot < 3 * face + 3; slot++) {
      int twin = whole.twin(slot);
      Coordinate other = twin == NONE ? own : centre(twin / 3);
      for (Edge edge : meeting) {
        if (edge.separates(own, other)) {
          for (int half : new int[] {slot, twin}) {
            seams.set(half);
            faults.set(half, faults.get(half) || edge.isFault());
          }
        }
      }
    }
  }

  private Fans open(BitSet cut) {
    int[] corners = IntStream.range(0, 3 * whole.faceCount()).map(whole::node).toArray();
    return Fans.open(corners, whole.nodeCount(), whole::twin, cut);
  }
}
