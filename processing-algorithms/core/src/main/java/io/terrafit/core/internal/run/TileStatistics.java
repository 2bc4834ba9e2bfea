package io.terrafit.core.internal.run;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.spi.BatchSurface;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** What became of the tiles fitted so far, each counted once however often it was fitted. */
public final class TileStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  /** Tiles tend to say the same thing with other numbers. */
  private static final int MOST_NOTES = 3;

  @SuppressWarnings("PMD.LooseCoupling") // the declared type must be serializable
  private final HashMap<Square, Entry> entries = new HashMap<>();

  @SuppressWarnings("PMD.LooseCoupling") // as above
  private final TreeSet<String> notes = new TreeSet<>();

  synchronized void enter(Square tile, Map<Long, Double> distrusted, boolean bridged) {
    entries.put(
        tile,
        new Entry(
            distrusted.values().stream().filter(trust -> trust < Outliers.LEAST_TRUST).count(),
            bridged));
  }

  /** Returns the surface, with its notes taken down as they arise: kriging solves as it is used. */
  FittedSurface noting(FittedSurface surface) {
    note(surface.notes());
    return (BatchSurface)
        (x, y, heights) -> {
          surface.heightsAt(x, y, heights);
          note(surface.notes());
        };
  }

  private synchronized void note(List<String> more) {
    notes.addAll(more);
    while (notes.size() > MOST_NOTES) {
      notes.remove(notes.last());
    }
  }

  /** Takes in what became of tiles that were fitted on another machine. */
  public synchronized void addAll(TileStatistics others) {
    entries.putAll(others.entries);
    note(List.copyOf(others.notes));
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

  private record Entry(long discounted, boolean bridged) implements Serializable {}
}
