package io.terrafit.core.internal.method.leastsquares.triangles;

import static io.terrafit.core.internal.method.leastsquares.triangles.BinaryTriangulation.NONE;

import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.spatial.lines.Fans;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One level of a binary triangulation, laid out for arithmetic. Its faces and nodes are the
 * triangles and vertices renumbered along the bisection tree, which keeps neighbours close in
 * memory. Corner k of face f is the slot 3f + k. An opened mesh has further nodes, each a copy of a
 * vertex on a cut.
 */
final class LevelMesh {
  private final BinaryTriangulation tree;
  private final int[] nodeOfVertex;
  private final int[] vertexOfNode;
  private final int[] faceOfTriangle;
  private final double[] columns;
  private final double[] rows;

  /** The node in each slot. */
  private final int[] nodes;

  /** The slots of each node in turn; those of node n start at {@code slotStart[n]}. */
  private final int[] slots;

  private final int[] slotStart;

  private final int[] twins;
  private int faceCount;
  private int nodeCount;

  /** Lays out the triangulation of the first {@code vertices} vertices. */
  LevelMesh(BinaryTriangulation tree, int vertices) {
    this.tree = tree;
    nodeOfVertex = new int[vertices];
    vertexOfNode = new int[vertices];
    Arrays.fill(nodeOfVertex, NONE);
    faceOfTriangle = new int[tree.triangleCount()];
    nodes = new int[6 * vertices];
    for (int root = 0; root < tree.rootCount(); root++) {
      collect(root, 0);
    }
    columns = Arrays.stream(vertexOfNode).mapToDouble(tree::column).toArray();
    rows = Arrays.stream(vertexOfNode).mapToDouble(tree::row).toArray();
    slots = new int[3 * faceCount];
    slotStart = new int[vertices + 1];
    listSlots();
    twins = Triangulation.twins(nodes, slots.length, nodeCount);
  }

  private LevelMesh(LevelMesh whole, Fans fans) {
    tree = whole.tree;
    nodeOfVertex = whole.nodeOfVertex;
    vertexOfNode = Arrays.stream(fans.vertices()).map(whole::vertexOf).toArray();
    faceOfTriangle = whole.faceOfTriangle;
    nodes = fans.corners();
    faceCount = whole.faceCount;
    nodeCount = vertexOfNode.length;
    columns = Arrays.stream(vertexOfNode).mapToDouble(tree::column).toArray();
    rows = Arrays.stream(vertexOfNode).mapToDouble(tree::row).toArray();
    slots = new int[3 * faceCount];
    slotStart = new int[nodeCount + 1];
    listSlots();
    twins = Triangulation.twins(nodes, slots.length, nodeCount);
  }

  /** Returns the same faces with a node for each fan. */
  LevelMesh opened(Fans fans) {
    return new LevelMesh(this, fans);
  }

  private void listSlots() {
    for (int slot = 0; slot < slots.length; slot++) {
      slotStart[nodes[slot]]++;
    }
    Arrays.setAll(slotStart, n -> n == 0 ? slotStart[0] : slotStart[n - 1] + slotStart[n]);
    for (int slot = slots.length - 1; slot >= 0; slot--) {
      slotStart[nodes[slot]]--;
      slots[slotStart[nodes[slot]]] = slot;
    }
  }

  /** Visits leaves along the Sierpinski curve, on which every generation reverses direction. */
  private void collect(int triangle, int first) {
    int child = tree.firstChild(triangle, nodeOfVertex.length);
    if (child != NONE) {
      collect(child + first, 1 - first);
      collect(child + 1 - first, 1 - first);
      return;
    }
    for (int corner = 0; corner < 3; corner++) {
      int vertex = tree.corner(triangle, corner);
      if (nodeOfVertex[vertex] == NONE) {
        nodeOfVertex[vertex] = nodeCount;
        vertexOfNode[nodeCount] = vertex;
        nodeCount++;
      }
      nodes[3 * faceCount + corner] = nodeOfVertex[vertex];
    }
    faceOfTriangle[triangle] = faceCount;
    faceCount++;
  }

  BinaryTriangulation tree() {
    return tree;
  }

  int nodeCount() {
    return nodeCount;
  }

  int vertexCount() {
    return nodeOfVertex.length;
  }

  /** Returns the face that a leaf of the tree is. */
  int faceOf(int triangle) {
    return faceOfTriangle[triangle];
  }

  /** Returns where a node's value stands among those by vertex, which the copies follow. */
  int unknown(int node) {
    return node < vertexCount() ? vertexOfNode[node] : node;
  }

  int faceCount() {
    return faceCount;
  }

  int node(int slot) {
    return nodes[slot];
  }

  int vertexOf(int node) {
    return vertexOfNode[node];
  }

  double column(int node) {
    return columns[node];
  }

  double row(int node) {
    return rows[node];
  }

  /** Returns how many faces meet at a node. */
  int degree(int node) {
    return slotStart[node + 1] - slotStart[node];
  }

  /** Returns the node's slot in the i-th of its faces. */
  int slot(int node, int i) {
    return slots[slotStart[node] + i];
  }

  /**
   * Returns the slot at the other end of the edge that starts at this one, in the face beyond, or
   * NONE.
   */
  int twin(int slot) {
    return twins[slot];
  }

  /** Returns the face that holds a place, or is nearest, and its barycentric coordinates. */
  int locate(double x, double y, double... weights) {
    RootGrid roots = tree.roots();
    return faceOfTriangle[tree.locate(roots.column(x), roots.row(y), vertexCount(), weights)];
  }

  /** Puts the values at the vertices, in their order, into the order of the nodes. */
  double[] byNode(double... vertexValues) {
    // A copy that has no value of its own takes that of its vertex.
    return IntStream.range(0, nodeCount)
        .mapToDouble(n -> vertexValues[n < vertexValues.length ? unknown(n) : vertexOfNode[n]])
        .toArray();
  }

  /** Puts the values at the nodes into the order of the vertices. */
  double[] byVertex(double... nodeValues) {
    return IntStream.range(0, nodeCount)
        .mapToDouble(i -> nodeValues[i < vertexCount() ? nodeOfVertex[i] : i])
        .toArray();
  }

  /** Returns the mesh in the samples' coordinates, with values given by vertex as heights. */
  TriangleMesh withHeights(double... vertexValues) {
    double[] xyz = new double[3 * nodeCount];
    for (int node = 0; node < nodeCount; node++) {
      xyz[3 * node] = tree.roots().x(columns[node]);
      xyz[3 * node + 1] = tree.roots().y(rows[node]);
      xyz[3 * node + 2] = vertexValues[vertexOfNode[node]];
    }
    return new TriangleMesh(xyz, Arrays.copyOf(nodes, 3 * faceCount));
  }
}
