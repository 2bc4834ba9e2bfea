package io.terrafit.core.internal.run;

import io.terrafit.core.internal.data.Square;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** What became of the tiles fitted so far, each counted once however often it was fitted. */
public final class TileStatistics {
  /** Tiles tend to say the same thing with other numbers. */
  private static final int MOST_NOTES = 3;

  private final Map<Square, Entry> entries = new HashMap<>();
  private final SortedSet<String> notes = new TreeSet<>();

  synchronized void enter(Square tile, long discounted, boolean bridged) {
    entries.put(tile, new Entry(discounted, bridged));
  }

  synchronized void note(List<String> more) {
    notes.addAll(more);
    while (notes.size() > MOST_NOTES) {
      notes.remove(notes.last());
    }
  }

  public synchronized int fitted() {
    return entries.size();
  }

  /** Returns the tiles with a gap that a coarse surface bridged. */
  public synchronized long bridged() {
    return entries.values().stream().filter(Entry::bridged).count();
  }

  /** Returns the points that count as outliers. */
  public synchronized long discounted() {
    return entries.values().stream().mapToLong(Entry::discounted).sum();
  }

  /** Returns the first few of the method's notes. */
  public synchronized List<String> notes() {
    return notes.stream().map(note -> "In one tile or more: " + note).toList();
  }

  private record Entry(long discounted, boolean bridged) {}
}
