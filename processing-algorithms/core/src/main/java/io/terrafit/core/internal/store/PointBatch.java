package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointTable;
import java.util.List;
import java.util.function.Supplier;

/** Some points that are read when they are needed. Any thread may read them, more than once. */
public record PointBatch(int size, Supplier<PointTable> reader) {
  public static PointBatch of(PointTable points) {
    return new PointBatch(points.size(), () -> points);
  }

  static PointTable readAll(List<PointBatch> batches) {
    return PointTable.concat(batches.stream().map(batch -> batch.reader.get()).toList());
  }
}
