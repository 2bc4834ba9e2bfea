package io.terrafit.core.internal.numeric;

import java.util.Arrays;

/**
 * A growing list of integers, which also serves as a stack and as a small set. Reusable scratch.
 */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public void clear() {
    size = 0;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
    }
    items[size] = item;
    size++;
  }

  public int removeLast() {
    size--;
    return items[size];
  }

  /** Returns an item's place in the list, to which it is added if need be. */
  public int include(int item) {
    for (int i = 0; i < size; i++) {
      if (items[i] == item) {
        return i;
      }
    }
    add(item);
    return size - 1;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
