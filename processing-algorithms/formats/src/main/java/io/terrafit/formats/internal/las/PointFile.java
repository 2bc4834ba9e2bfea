package io.terrafit.formats.internal.las;

import java.io.Closeable;

/** The points of an open file, which are read in slices. */
interface PointFile extends Closeable {
  /** Returns the number of points in each slice but the last. */
  int sliceSize();

  /** Tells whether threads may read any slices at once; else they are read one after the other. */
  boolean isSeekable();

  LasPoints read(long first, int count);
}
