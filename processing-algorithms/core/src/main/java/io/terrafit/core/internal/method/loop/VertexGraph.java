package io.terrafit.core.internal.method.loop;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Who neighbours whom: vertex v has the entries from {@code start[v]} to {@code start[v + 1]}. */
public record VertexGraph(int[] start, int[] neighbours) {
  /** Returns the edges of a mesh. */
  public static VertexGraph of(ControlMesh mesh) {
    int[] start = new int[mesh.vertexCount() + 1];
    IntStream.Builder neighbours = IntStream.builder();
    Star star = new Star();
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      start[vertex + 1] = start[vertex] + star.around(mesh, vertex).size();
      for (int j = 0; j < star.size(); j++) {
        neighbours.add(star.neighbour(j));
      }
    }
    return new VertexGraph(start, neighbours.build().toArray());
  }

  public int size() {
    return start.length - 1;
  }

  /** Returns the graph of groups of vertices, in which groups that touch are neighbours. */
  VertexGraph merged(int[] groupOf, int groupCount) {
    int[] first = new int[groupCount];
    int[] next = new int[size()];
    Arrays.fill(first, -1);
    for (int vertex = 0; vertex < size(); vertex++) {
      next[vertex] = first[groupOf[vertex]];
      first[groupOf[vertex]] = vertex;
    }
    int[] groupStart = new int[groupCount + 1];
    int[] seenFrom = new int[groupCount];
    Arrays.setAll(seenFrom, group -> group);
    IntStream.Builder touching = IntStream.builder();
    for (int group = 0; group < groupCount; group++) {
      groupStart[group + 1] = groupStart[group];
      seenFrom[group] = group;
      for (int vertex = first[group]; vertex >= 0; vertex = next[vertex]) {
        for (int k = start[vertex]; k < start[vertex + 1]; k++) {
          int other = groupOf[neighbours[k]];
          if (seenFrom[other] != group) {
            seenFrom[other] = group;
            touching.add(other);
            groupStart[group + 1]++;
          }
        }
      }
    }
    return new VertexGraph(groupStart, touching.build().toArray());
  }

  Search search() {
    return new Search(this);
  }

  /** A reusable breadth-first search, for one thread. */
  static final class Search {
    private final VertexGraph graph;
    private final boolean[] seen;
    private final int[] found;

    Search(VertexGraph graph) {
      this.graph = graph;
      seen = new boolean[graph.size()];
      found = new int[graph.size() + 1];
    }

    /** Lists the vertices within so many edges, nearest first, and returns their number. */
    int around(int centre, int reach) {
      found[0] = centre;
      seen[centre] = true;
      int count = 1;
      int done = 0;
      for (int ring = 0; ring < reach; ring++) {
        for (int end = count; done < end; done++) {
          for (int k = graph.start[found[done]]; k < graph.start[found[done] + 1]; k++) {
            int vertex = graph.neighbours[k];
            found[count] = vertex;
            count += seen[vertex] ? 0 : 1;
            seen[vertex] = true;
          }
        }
      }
      for (int i = 0; i < count; i++) {
        seen[found[i]] = false;
      }
      return count;
    }

    int vertex(int rank) {
      return found[rank];
    }
  }
}
