package io.terrafit.core.internal.run;

import io.terrafit.core.internal.data.Square;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The tiles used last, up to a budget of bytes. No two threads fit the same at once. */
final class TileCache {
  private final Function<Square, Tile> fitter;
  private final long budget;
  private final Map<Square, Tile> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Square, CompletableFuture<Void>> underWay = new HashMap<>();
  private long bytes;

  TileCache(Function<Square, Tile> fitter, long budget) {
    this.fitter = fitter;
    this.budget = budget;
  }

  /** Tells whether another thread is fitting a tile, so that asking for it would mean waiting. */
  synchronized boolean isUnderWay(Square square) {
    return underWay.containsKey(square);
  }

  Tile get(Square square) {
    CompletableFuture<Void> own = new CompletableFuture<>();
    while (true) {
      CompletableFuture<Void> other;
      synchronized (this) {
        Tile tile = kept.get(square);
        if (tile != null) {
          return tile;
        }
        other = underWay.putIfAbsent(square, own);
      }
      if (other == null) {
        return fit(square, own);
      }
      other.join(); // if that fit fails, this thread tries, and meets the failure itself
    }
  }

  private Tile fit(Square square, CompletableFuture<Void> done) {
    try {
      Tile tile = fitter.apply(square);
      keep(square, tile);
      return tile;
    } finally {
      synchronized (this) {
        underWay.remove(square);
      }
      done.complete(null);
    }
  }

  private synchronized void keep(Square square, Tile tile) {
    bytes += tile.bytes();
    Iterator<Tile> oldest = kept.values().iterator();
    while (bytes > budget && oldest.hasNext()) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
    kept.put(square, tile);
  }
}
