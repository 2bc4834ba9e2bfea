package io.terrafit.core.internal.validation;

import java.util.Arrays;
import java.util.Random;

/** Seeded random orders. */
final class Shuffle {
  private Shuffle() {}

  /** Returns 0 to count - 1 in a random order. */
  static int[] of(int count, Random random) {
    int[] order = new int[count];
    Arrays.setAll(order, i -> i);
    for (int i = count - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int moved = order[other];
      order[other] = order[i];
      order[i] = moved;
    }
    return order;
  }
}
