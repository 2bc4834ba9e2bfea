package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.internal.grid.PlaceMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The usable rows of one layer.
 *
 * @param value what gave the values
 * @param used the rows that gave a point or a line
 * @param skipped the other rows, by reason
 */
record LayerData(
    Layer layer,
    String value,
    List<Points> points,
    List<Points> lines,
    long used,
    Map<String, Long> skipped,
    List<String> notes) {

  /** Returns the points and the vertices of the lines. */
  List<Points> places() {
    return Stream.concat(points.stream(), lines.stream()).toList();
  }

  /** Changes the coordinates in place. */
  void move(PlaceMap map, Job job) {
    List<Points> batches = places();
    job.forEach(batches.size(), i -> map.apply(batches.get(i).x(), batches.get(i).y()));
  }
}
