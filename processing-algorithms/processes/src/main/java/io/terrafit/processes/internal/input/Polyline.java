package io.terrafit.processes.internal.input;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.processes.internal.crs.Places;

/** The vertices of one line, with their values. */
record Polyline(PointTable vertices) implements Places {
  @Override
  public double[] x() {
    return vertices.column(PointTable.X);
  }

  @Override
  public double[] y() {
    return vertices.column(PointTable.Y);
  }

  int size() {
    return vertices.size();
  }
}
