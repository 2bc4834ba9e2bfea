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
  private final Function<Square, FittedTile> fitter;
  private final long budget;
  private final Map<Square, FittedTile> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Square, CompletableFuture<Void>> underWay = new HashMap<>();
  private long bytes;

  TileCache(Function<Square, FittedTile> fitter, long budget) {
    this.fitter = fitter;
    this.budget = budget;
  }

  /** Tells whether another thread is fitting a tile, so that asking for it would mean waiting. */
  synchronized boolean isUnderWay(Square square) {
    return underWay.containsKey(square);
  }

  FittedTile get(Square square) {
    CompletableFuture<Void> own = new CompletableFuture<>();
    while (true) {
      CompletableFuture<Void> other;
      synchronized (this) {
        FittedTile tile = kept.get(square);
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

  private FittedTile fit(Square square, CompletableFuture<Void> done) {
    try {
      FittedTile tile = fitter.apply(square);
      keep(square, tile);
      return tile;
    } finally {
      synchronized (this) {
        underWay.remove(square);
      }
      done.complete(null);
    }
  }

  private synchronized void keep(Square square, FittedTile tile) {
    bytes += tile.bytes();
    Iterator<FittedTile> oldest = kept.values().iterator();
    while (bytes > budget && oldest.hasNext()) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
    kept.put(square, tile);
  }
}
