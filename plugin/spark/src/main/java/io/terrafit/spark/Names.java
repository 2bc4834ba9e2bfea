package io.terrafit.spark;

import io.terrafit.core.internal.raster.Window;
import java.io.Serializable;
import java.util.List;

/** What the files in an output folder are called. Band 0 is the surface and band 1 the error. */
record Names(Location root) implements Serializable {
  static final List<String> BANDS = List.of("surface", "error");

  /** Returns a tile's name within the folder, from the row and column of its first cell. */
  static String relative(int band, Window window) {
    return BANDS.get(band) + "/r" + window.row() + "_c" + window.column() + ".tif";
  }

  Location tiles(int band) {
    return root.child(BANDS.get(band));
  }

  Location tile(int band, Window window) {
    return root.child(relative(band, window));
  }

  Location mosaic(int band) {
    return root.child(band == 0 ? "surface.vrt" : "surface.error.vrt");
  }

  Location report() {
    return root.child("report.json");
  }

  /** Returns the folder of what a rerun needs to know. */
  Location state() {
    return root.child("_job");
  }

  /** Returns the folder of what lasts for one run only. */
  Location work() {
    return state().child("work");
  }
}
