package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.input.Layer.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * All the inputs of a run with a third predictor, in the fitting plane. No rows are merged.
 *
 * @param predictors x, y and the third
 * @param dated whether the third predictor holds dates
 */
public record VolumeSurvey(
    double[][] predictors,
    double[] values,
    double[] weights,
    boolean dated,
    FittingPlane plane,
    List<Tally> layers) {

  /** Reads layers of points. The first that has a coordinate system gives the survey its own. */
  public static VolumeSurvey read(
      List<Layer> layers, Settings settings, Consumer<String> notes, Job job) {
    CrsChoice choice =
        new CrsChoice(settings, InputOptions.CRS, settings.get(InputOptions.OVERRIDE_CRS));
    Crs others = layers.stream().map(CrsChoice::declared).reduce(Crs.NONE, Crs::or);
    Crs crs = Crs.NONE;
    List<Points> batches = new ArrayList<>();
    List<Tally> tallies = new ArrayList<>();
    Set<Boolean> dated = new HashSet<>();
    for (Layer layer : layers) {
      Optional<Field> value = valueField(layer, settings);
      Rows rows = Rows.read(layer, job);
      layer.notes().forEach(notes);
      Crs own = choice.of(layer, List.of(rows), others, notes);
      crs = crs.or(own);
      double[][] columns = columns(layer, rows, value, settings);
      CrsChoice.dropOffGlobe(own, columns[0], columns[1]);
      own.mapTo(crs).apply(columns[0], columns[1]);
      Map<String, Long> skipped = new TreeMap<>();
      Points usable =
          usable(columns, settings.find(InputOptions.NODATA).orElse(Double.NaN), skipped);
      batches.add(usable);
      dated.add(isDated(layer, rows.attributes(), settings));
      tallies.add(
          new Tally(
              layer.name(),
              own.toString(),
              value.map(Field::name).orElse("Z"),
              usable.size(),
              usable.size(),
              0,
              skipped));
    }
    if (dated.size() > 1) {
      throw new BadInputException(
          "Some inputs have dates as --third-field and others numbers. Use one kind.");
    }
    FittingPlane plane = FittingPlane.under(batches, crs, job);
    if (plane.isGlobe()) {
      throw new BadInputException(
          "The data is too wide for one plane, which --third-field needs. Fit it region by region, or check --crs.");
    }
    double[][] all = new double[batches.get(0).columns().length][];
    Arrays.setAll(
        all, c -> batches.stream().flatMapToDouble(b -> Arrays.stream(b.columns()[c])).toArray());
    plane.from(crs).apply(all[0], all[1]);
    return new VolumeSurvey(
        new double[][] {all[0], all[1], all[4]},
        all[Points.VALUE],
        all[Points.WEIGHT],
        dated.contains(true),
        plane,
        tallies);
  }

  /** Returns the third predictor in each row: a field, or else Z if that is what it names. */
  public static double[] third(Layer layer, Rows rows, Settings settings) {
    return isZ(layer, settings)
        ? heights(rows)
        : rows.column(Quantity.of(layer, InputOptions.THIRD_FIELD, settings));
  }

  /** Tells whether the third predictor holds dates. */
  public static boolean isDated(Layer layer, List<Object[]> rows, Settings settings) {
    return !isZ(layer, settings)
        && rows.stream().anyMatch(Quantity.of(layer, InputOptions.THIRD_FIELD, settings)::isDate);
  }

  private static boolean isZ(Layer layer, Settings settings) {
    String name = settings.get(InputOptions.THIRD_FIELD);
    return layer.hasZ() && name.equalsIgnoreCase("z") && FieldChoice.named(layer, name).isEmpty();
  }

  /** Checks the fields before any row is read. */
  private static Optional<Field> valueField(Layer layer, Settings settings) {
    FieldChoice.requireSomewhere(InputOptions.VALUE, List.of(layer), settings);
    Optional<Field> value = FieldChoice.value(layer, settings);
    boolean same =
        isZ(layer, settings)
            ? value.isEmpty()
            : value.equals(
                Optional.of(
                    layer
                        .fields()
                        .get(Quantity.of(layer, InputOptions.THIRD_FIELD, settings).index())));
    if (same) {
      throw new BadInputException(
          "The third predictor of %s is also its value. Name the measured field with --value.",
          layer.name());
    }
    return value;
  }

  /** Returns x, y, the value, the weight and the third predictor. */
  private static double[][] columns(
      Layer layer, Rows rows, Optional<Field> value, Settings settings) {
    if (rows.geometries().stream().anyMatch(shape -> shape != null && shape.getNumPoints() > 1)) {
      throw new BadInputException(
          "--third-field needs one point a row, but %s has lines, polygons or multipoints. Extract their vertices first.",
          layer.name());
    }
    double[] ones = new double[rows.size()];
    Arrays.fill(ones, 1);
    return new double[][] {
      rows.x(),
      rows.y(),
      value
          .map(f -> rows.column(new Quantity(layer.name(), f.name(), layer.fields().indexOf(f))))
          .orElseGet(() -> heights(rows)),
      settings.has(InputOptions.WEIGHT_FIELD)
          ? rows.column(Quantity.of(layer, InputOptions.WEIGHT_FIELD, settings))
          : ones,
      third(layer, rows, settings)
    };
  }

  private static double[] heights(Rows rows) {
    return IntStream.range(0, rows.size()).mapToDouble(i -> rows.place(i).getZ()).toArray();
  }

  private static Points usable(double[][] columns, double nodata, Map<String, Long> skipped) {
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < columns[0].length; i++) {
      int row = i;
      fault(Arrays.stream(columns).mapToDouble(column -> column[row]).toArray(), nodata)
          .ifPresentOrElse(why -> skipped.merge(why, 1L, Long::sum), () -> kept.add(row));
    }
    int[] rows = kept.build().toArray();
    return new Points(
        Arrays.stream(columns)
            .map(column -> Arrays.stream(rows).mapToDouble(i -> column[i]).toArray())
            .toArray(double[][]::new));
  }

  private static Optional<String> fault(double[] row, double nodata) {
    double value = row[Points.VALUE];
    if (!Double.isFinite(row[0] + row[1])) {
      return Optional.of("no coordinates");
    }
    if (!Double.isFinite(value) || value == nodata || value == (float) nodata) {
      return Optional.of(Double.isFinite(value) ? "nodata" : "no value");
    }
    if (!Double.isFinite(row[4]) || row[4] == nodata) {
      return Optional.of("no third predictor");
    }
    boolean weighty = row[Points.WEIGHT] > 0 && Double.isFinite(row[Points.WEIGHT]);
    return weighty ? Optional.empty() : Optional.of("no positive weight");
  }
}
