package io.terrafit.processes.internal.input;

import org.locationtech.jts.geom.Geometry;

/** Takes the rows of a {@link Layer} with all their attributes. */
@FunctionalInterface
public interface WholeRowSink {
  /** Takes a row; the geometry and any attribute may be null, and the sink may keep the array. */
  void row(Geometry geometry, Object[] attributes);
}
