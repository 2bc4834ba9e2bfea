package io.terrafit.core.internal.raster;

import java.util.Arrays;

/** Decides which places get a value. Safe to share between threads. */
@FunctionalInterface
public interface Mask {
  /** Keeps every place. */
  Mask NONE = (x, y, kept) -> {};

  /** Clears {@code kept} for the places outside. Fastest when the places lie close together. */
  void restrict(double[] x, double[] y, boolean[] kept);

  /** Tells for each place whether it is kept. */
  default boolean[] keeps(double[] x, double[] y) {
    boolean[] kept = new boolean[x.length];
    Arrays.fill(kept, true);
    restrict(x, y, kept);
    return kept;
  }

  /** Returns the mask that keeps what both this and the other keep. */
  default Mask and(Mask other) {
    return (x, y, kept) -> {
      restrict(x, y, kept);
      other.restrict(x, y, kept);
    };
  }

  /** Returns this mask for places in other coordinates, which the map turns into its own. */
  default Mask seenThrough(PlaceMap map) {
    return (x, y, kept) -> {
      double[] ownX = x.clone();
      double[] ownY = y.clone();
      map.apply(ownX, ownY);
      for (int i = 0; i < kept.length; i++) {
        kept[i] &= Double.isFinite(ownX[i] + ownY[i]);
      }
      restrict(ownX, ownY, kept);
    };
  }
}
