package io.terrafit.processes.internal.operation;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.raster.Room;
import io.terrafit.core.internal.store.Scratch;
import io.terrafit.processes.internal.crs.RasterLayout;
import io.terrafit.processes.internal.input.GridLayer;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.limits.Limits;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One call of an operation, as a front end received it. Required inputs are present. */
public interface Request {
  /** Returns the options that were given. */
  Settings settings();

  /** Opens an input as layers; there are none if it was not given. */
  List<Layer> layers(Input input);

  /** Returns the grid of an input, if it was given as one raster. */
  Optional<RasterLayout> grid(Input input);

  /** Opens an input that must be a raster, and is present. */
  default GridLayer raster(Input input) {
    grid(input).orElseThrow(); // refuses a file of another kind
    return (GridLayer) layers(input).get(0);
  }

  /** Tells whether an output should be made. */
  boolean wants(Output output);

  /** Returns what the host's administrator allows. */
  default Limits limits() {
    return Limits.NONE;
  }

  /** Returns the room for rasters, which need no memory if they go to files block by block. */
  default Room rasterRoom() {
    return Room.inThisHeap(freeDisk());
  }

  /** Returns the bytes that outputs may take on disk. */
  default long freeDisk() {
    return Long.MAX_VALUE;
  }

  /**
   * Returns a source of room outside the heap, if the host has any. Each call of it opens a new
   * room; those left open are closed when the request ends.
   */
  default Optional<Supplier<Scratch>> scratch() {
    return Optional.empty();
  }
}
