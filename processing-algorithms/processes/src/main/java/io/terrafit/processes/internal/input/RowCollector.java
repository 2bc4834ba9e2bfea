package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.PointTable;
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

  private static final int VALUE = 2;
  private static final int ROW = 3;

  private final Layer layer;
  private final Settings settings;
  private final Optional<Field> valueField;
  private final double nodata;
  private final List<Integer> fields = new ArrayList<>();

  private final List<String> columns =
      new ArrayList<>(List.of(PointTable.X, PointTable.Y, PointTable.VALUE, PointTable.ROW));

  /** For each column after the row's number, its place among the numbers asked for. */
  private final List<Integer> slots = new ArrayList<>();

  private final int valueSlot;
  private final Optional<ThirdField> third;
  private final double[] row;
  private final StoredPoints.Buffer points;
  private final List<Polyline> lines = new ArrayList<>();
  private final Map<String, Long> skipped = new TreeMap<>();
  private long nextRow;
  private long used;
  private long faultyVertices;
  private long suspects;
  private boolean allZero = true;

  RowCollector(Layer layer, Settings settings, Gradients gradients, SpillStore spill) {
    this.layer = layer;
    this.settings = settings;
    valueField = FieldChoice.value(layer, settings);
    nodata = settings.find(InputOptions.NODATA).orElse(Double.NaN);
    valueSlot = valueField.map(this::slot).orElse(-1);
    addColumn(PointTable.WEIGHT, InputOptions.WEIGHT_FIELD);
    if (!gradients.fields().isEmpty()) {
      addColumn(PointTable.DZDX, gradients.fields().get(0));
      addColumn(PointTable.DZDY, gradients.fields().get(1));
    }
    third = settings.find(InputOptions.THIRD_FIELD).map(name -> ThirdField.of(layer, settings));
    if (third.isPresent()) {
      third.get().requireOtherThan(valueField);
      columns.add(PointTable.THIRD);
      slots.add(fields.size());
    }
    row = new double[columns.size()];
    points = new StoredPoints.Buffer(columns, spill);
  }

  /** Reads the layer, and numbers its rows from the given one on. */
  LayerData read(long firstRow, Job job) {
    nextRow = firstRow;
    int[] numbers = fields.stream().mapToInt(Integer::intValue).toArray();
    boolean dated = third.isPresent() && third.get().read(numbers, this, job);
    if (third.isEmpty()) {
      layer.read(numbers, this, job);
    }
    String value = valueField.map(Field::name).orElse("Z");
    return new LayerData(layer, value, points.finish(), lines, dated, used, skipped, notes());
  }

  @Override
  public void point(double x, double y, double z, double[] numbers) {
    String fault = fill(x, y, z, numbers);
    if (fault == null) {
      points.add(row);
      use();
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
      use();
      faultyVertices += faults.size();
    }
  }

  @Override
  public void skip(String reason) {
    nextRow++;
    skipped.merge(reason, 1L, Long::sum);
  }

  /** Adds each run of usable vertices: a line is broken where a vertex is not. */
  private void addPart(Coordinate[] vertices, double[] numbers, List<String> faults) {
    double[][] values = new double[row.length][vertices.length];
    int start = 0;
    for (int i = 0; i < vertices.length; i++) {
      String fault = fill(vertices[i].x, vertices[i].y, vertices[i].getZ(), numbers);
      for (int column = 0; column < row.length; column++) {
        values[column][i] = row[column];
      }
      if (fault != null) {
        faults.add(fault);
        addRun(values, start, i);
        start = i + 1;
      }
    }
    addRun(values, start, vertices.length);
  }

  private void addRun(double[][] values, int from, int to) {
    if (to - from == 1) {
      points.add(Arrays.stream(values).mapToDouble(column -> column[from]).toArray());
    } else if (to > from) {
      lines.add(new Polyline(new PointTable(columns, values).slice(from, to)));
    }
  }

  private void use() {
    used++;
    nextRow++;
  }

  /** Fills {@link #row}, and returns why it is unusable, or null. */
  private String fill(double x, double y, double z, double[] numbers) {
    double value = valueSlot < 0 ? z : numbers[valueSlot];
    row[0] = x;
    row[1] = y;
    row[VALUE] = value;
    row[ROW] = nextRow;
    if (!Double.isFinite(x + y)) {
      return "no coordinates";
    }
    if (!Double.isFinite(value) || isNodata(value)) {
      return Double.isFinite(value) ? "nodata" : "no value";
    }
    String fault = row.length > ROW + 1 ? fillOthers(numbers) : null;
    if (fault == null) {
      allZero &= value == 0;
      suspects += value == COMMON_NODATA ? 1 : 0;
    }
    return fault;
  }

  private String fillOthers(double... numbers) {
    for (int c = ROW + 1; c < row.length; c++) {
      double number = numbers[slots.get(c - ROW - 1)];
      boolean weight = PointTable.WEIGHT.equals(columns.get(c));
      row[c] = !Double.isFinite(number) || !weight && isNodata(number) ? Double.NaN : number;
      if (weight && !(row[c] > 0)) {
        return "no positive weight";
      }
      if (PointTable.THIRD.equals(columns.get(c)) && Double.isNaN(row[c])) {
        return "no third predictor";
      }
    }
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

  /** Adds the column that an option names a field for, if the layer has that field. */
  private void addColumn(String name, Option<String> option) {
    field(option)
        .ifPresent(
            found -> {
              columns.add(name);
              slots.add(slot(found));
            });
  }

  private int slot(Field field) {
    fields.add(layer.fields().indexOf(field));
    return fields.size() - 1;
  }
}
