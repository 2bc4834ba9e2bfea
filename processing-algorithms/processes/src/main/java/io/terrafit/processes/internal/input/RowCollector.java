package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.processes.internal.input.Layer.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/** Gathers one layer's points and lines in its own coordinates, and counts the rows left out. */
final class RowCollector implements RowSink {
  /** A value that files often use for "no measurement" without saying so. */
  private static final double COMMON_NODATA = -9999;

  private final Layer layer;
  private final Settings settings;
  private final Optional<Field> valueField;
  private final double nodata;
  private final List<Integer> fields = new ArrayList<>();

  /** For each column of {@link Points}, its place among the numbers asked for, or -1. */
  private final int[] slots;

  private final double[] row;
  private final Points.Buffer points;
  private final List<Points> lines = new ArrayList<>();
  private final Map<String, Long> skipped = new TreeMap<>();
  private long used;
  private long faultyVertices;
  private long suspects;
  private boolean allZero = true;

  RowCollector(Layer layer, Settings settings, Gradients gradients, SpillStore spill) {
    this.layer = layer;
    this.settings = settings;
    valueField = FieldChoice.value(layer, settings);
    nodata = settings.find(InputOptions.NODATA).orElse(Double.NaN);
    int[] all = {-1, -1, slot(valueField), slot(InputOptions.WEIGHT_FIELD), -1, -1};
    int width = all[Points.WEIGHT] < 0 ? Points.WEIGHT : Points.GRADIENT;
    for (int part = 0; part < gradients.fields().size(); part++) {
      all[Points.GRADIENT + part] = slot(gradients.fields().get(part));
      width = all.length;
    }
    slots = Arrays.copyOf(all, width);
    row = new double[width];
    points = new Points.Buffer(width, spill);
  }

  /** Reads the layer. */
  LayerData read(Job job) {
    layer.read(fields.stream().mapToInt(Integer::intValue).toArray(), this, job);
    String value = valueField.map(Field::name).orElse("Z");
    return new LayerData(layer, value, points.drain(), lines, used, skipped, notes());
  }

  @Override
  public void point(double x, double y, double z, double[] numbers) {
    double value = slots[Points.VALUE] < 0 ? z : numbers[slots[Points.VALUE]];
    // Nearly every row of a large survey takes the short way.
    if (row.length == Points.WEIGHT
        && Double.isFinite(x + y + value)
        && value != COMMON_NODATA
        && !isNodata(value)) {
      allZero &= value == 0;
      points.add(x, y, value);
      used++;
      return;
    }
    String fault = fill(x, y, z, numbers);
    if (fault == null) {
      points.add(row);
      used++;
    } else {
      skip(fault);
    }
  }

  @Override
  public void geometry(Geometry geometry, double[] numbers) {
    if (geometry == null || geometry.isEmpty()) {
      skip("empty geometry");
      return;
    }
    List<String> faults = new ArrayList<>();
    geometry.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof Point || part instanceof LineString) {
                addPart(part.getCoordinates(), numbers, faults);
              }
            });
    if (faults.size() == geometry.getNumPoints()) {
      skip(faults.get(0));
    } else {
      used++;
      faultyVertices += faults.size();
    }
  }

  @Override
  public void skip(String reason) {
    skipped.merge(reason, 1L, Long::sum);
  }

  /** Adds each run of usable vertices: a line is broken where a vertex is not. */
  private void addPart(Coordinate[] vertices, double[] numbers, List<String> faults) {
    double[][] columns = new double[row.length][vertices.length];
    int start = 0;
    for (int i = 0; i < vertices.length; i++) {
      String fault = fill(vertices[i].x, vertices[i].y, vertices[i].getZ(), numbers);
      for (int column = 0; column < row.length; column++) {
        columns[column][i] = row[column];
      }
      if (fault != null) {
        faults.add(fault);
        addRun(columns, start, i);
        start = i + 1;
      }
    }
    addRun(columns, start, vertices.length);
  }

  private void addRun(double[][] columns, int from, int to) {
    if (to - from == 1) {
      points.add(Arrays.stream(columns).mapToDouble(column -> column[from]).toArray());
    } else if (to > from) {
      lines.add(
          new Points(
              Arrays.stream(columns)
                  .map(column -> Arrays.copyOfRange(column, from, to))
                  .toArray(double[][]::new)));
    }
  }

  /** Fills {@link #row}, and returns why it is unusable, or null. */
  private String fill(double x, double y, double z, double[] numbers) {
    row[0] = x;
    row[1] = y;
    double value = slots[Points.VALUE] < 0 ? z : numbers[slots[Points.VALUE]];
    row[Points.VALUE] = value;
    for (int column = Points.WEIGHT; column < row.length; column++) {
      double absent = column == Points.WEIGHT ? 1 : Double.NaN;
      double number = slots[column] < 0 ? absent : numbers[slots[column]];
      row[column] = column > Points.WEIGHT && isNodata(number) ? Double.NaN : number;
    }
    if (!Double.isFinite(x + y)) {
      return "no coordinates";
    }
    if (!Double.isFinite(value) || isNodata(value)) {
      return Double.isFinite(value) ? "nodata" : "no value";
    }
    if (row.length > Points.WEIGHT
        && !(row[Points.WEIGHT] > 0 && Double.isFinite(row[Points.WEIGHT]))) {
      return "no positive weight";
    }
    allZero &= value == 0;
    suspects += value == COMMON_NODATA ? 1 : 0;
    return null;
  }

  /** Also knows the declared value after a file has stored it in single precision. */
  private boolean isNodata(double value) {
    return value == nodata || value == (float) nodata;
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(layer.notes());
    List<Field> plausible = FieldChoice.plausible(layer, settings);
    if (valueField.isEmpty() && used > 0 && allZero && !plausible.isEmpty()) {
      notes.add(
          note(
              "Every Z in %s is 0. If the values are in a field (%s), name it with --value.",
              layer.name(), FieldChoice.list(plausible)));
    }
    if (suspects > 0) {
      notes.add(
          note(
              "%s has the value -9999 at %d points. If it means no data, give --nodata -9999.",
              layer.name(), suspects));
    }
    if (faultyVertices > 0) {
      notes.add(
          note(
              "%d vertices in %s lack a value or a place and were left out.",
              faultyVertices, layer.name()));
    }
    if (settings.has(InputOptions.WEIGHT_FIELD) && field(InputOptions.WEIGHT_FIELD).isEmpty()) {
      notes.add(note("%s lacks the weight field, so its points have weight 1.", layer.name()));
    }
    return notes;
  }

  private static String note(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private Optional<Field> field(Option<String> option) {
    return settings.find(option).flatMap(name -> FieldChoice.named(layer, name));
  }

  private int slot(Option<String> option) {
    return slot(field(option));
  }

  private int slot(Optional<Field> field) {
    field.ifPresent(found -> fields.add(layer.fields().indexOf(found)));
    return field.isPresent() ? fields.size() - 1 : -1;
  }
}
