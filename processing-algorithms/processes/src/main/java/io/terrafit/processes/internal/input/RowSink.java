package io.terrafit.processes.internal.input;

import org.locationtech.jts.geom.Geometry;

/** Takes one call for each row of a {@link Layer}. The array of numbers is reused between calls. */
public interface RowSink {
  /** Takes a row that is a single point, without any object for it; z is NaN if it has none. */
  void point(double x, double y, double z, double[] numbers);

  /** Takes a row with any other geometry, which may be null or empty. */
  void geometry(Geometry geometry, double[] numbers);

  /** Counts a row that the layer itself leaves out, by a short reason such as "nodata". */
  void skip(String reason);
}
