package io.terrafit.processes.internal.input;

import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.processes.internal.crs.Places;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** A batch of {@link Points} in a spill store, and so perhaps on disk. For one thread at a time. */
final class StoredPoints implements Places {
  private final SpillStore spill;
  private final SpillStore.Item[] columns;
  private final int size;
  private SurveyBounds span;

  StoredPoints(Points points, SpillStore spill) {
    this.spill = spill;
    size = points.size();
    // Now, while the numbers are at hand.
    span =
        SurveyBounds.of(
            points.x(),
            points.y(),
            points.columns().length > Points.WEIGHT ? points.columns()[Points.WEIGHT] : null);
    columns = new SpillStore.Item[points.columns().length];
    Arrays.setAll(columns, column -> spill.put(points.columns()[column]));
  }

  int size() {
    return size;
  }

  @Override
  public double[] x() {
    return columns[0].whole();
  }

  @Override
  public double[] y() {
    return columns[1].whole();
  }

  @Override
  public Envelope box() {
    return span.count() == 0
        ? new Envelope()
        : new Envelope(span.minX(), span.maxX(), span.minY(), span.maxY());
  }

  Points load() {
    double[][] loaded = new double[columns.length][];
    Arrays.setAll(loaded, column -> columns[column].whole());
    return new Points(loaded);
  }

  SurveyBounds span() {
    return span;
  }

  void move(PlaceMap map) {
    double[][] moved = {x(), y()};
    map.apply(moved[0], moved[1]);
    span =
        SurveyBounds.of(
            moved[0],
            moved[1],
            columns.length > Points.WEIGHT ? columns[Points.WEIGHT].whole() : null);
    for (int axis = 0; axis < moved.length; axis++) {
      // A column in the heap has moved in place.
      if (!Arrays.equals(moved[axis], columns[axis].whole())) {
        columns[axis] = spill.put(moved[axis]);
      }
    }
  }
}
