package io.terrafit.core.internal.numeric;

import java.util.Arrays;

/** Union-find over 0 to count - 1. A set is named by its least member. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int count) {
    parent = new int[count];
    Arrays.setAll(parent, i -> i);
  }

  /** Returns the least member of the set that holds this one. */
  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Makes one set of the two that hold these members. */
  public void join(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
}
