package io.terrafit.core;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.store.LineResolver;
import io.terrafit.core.internal.store.PointBatch;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.RawPoints;
import io.terrafit.core.internal.store.SurveySummary;
import io.terrafit.core.internal.store.TileSize;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;

/**
 * Turns a stream of measurements into clean {@link Samples}, without an object for each, and counts
 * what it leaves out. For one thread.
 */
public final class SampleCollector {
  /** The most measurements that one collector takes. */
  private static final int LIMIT = 1_000_000_000;

  private static final List<String> COLUMNS =
      List.of(
          PointTable.X,
          PointTable.Y,
          PointTable.VALUE,
          PointTable.WEIGHT,
          PointTable.ROW,
          PointTable.DZDX,
          PointTable.DZDY);

  private final Map<String, Long> skipped = new TreeMap<>();
  private final LineResolver lines;
  private final double radius;

  /** Rows with a gradient are kept apart, so that the others need no room for one. */
  private final PointTable.Builder plain = new PointTable.Builder(COLUMNS.subList(0, 5), 0);

  private final PointTable.Builder sloped = new PointTable.Builder(COLUMNS, 0);
  private int rows;

  /** Collects places in a plane. */
  public SampleCollector() {
    this(Double.POSITIVE_INFINITY);
  }

  private SampleCollector(double radius) {
    this.radius = radius;
    lines = new LineResolver(isOnGlobe());
  }

  /**
   * Collects longitudes and latitudes, in degrees, on a sphere. Gradients are ignored there, and
   * lines are refused.
   *
   * @param radius sets the unit of distances
   */
  public static SampleCollector onGlobe(double radius) {
    if (!(radius > 0 && Double.isFinite(radius))) {
      throw new BadInputException("The globe's radius must be above 0, not %s.", radius);
    }
    return new SampleCollector(radius);
  }

  /** Adds a measurement, or counts why it is unusable; returns whether it was added. */
  public boolean add(double x, double y, double z, double weight) {
    return add(x, y, z, weight, Double.NaN, Double.NaN);
  }

  /** Adds a measurement with its gradient, which is NaN where it is unknown. */
  public boolean add(double x, double y, double z, double weight, double dzdx, double dzdy) {
    double north = isOnGlobe() ? Globe.tidyLatitude(y) : y;
    String fault = fault(x, north, z, weight);
    if (fault != null) {
      skip(fault);
      return false;
    }
    double east = isOnGlobe() ? Globe.tidyLongitude(x, north) : x;
    boolean measured = Double.isFinite(dzdx) && Double.isFinite(dzdy) && !isOnGlobe();
    (measured ? sloped : plain).add(east, north, z, weight, nextRow(), dzdx, dzdy);
    return true;
  }

  /**
   * Adds lines, or the rings of polygons, along which the surface may crease. Where they have Z the
   * surface follows them.
   */
  public void addBreakline(Geometry geometry) {
    lines.add(geometry, Edge.Kind.CREASE);
  }

  /** Adds lines, or the rings of polygons, across which the surface may jump. Z is ignored. */
  public void addFault(Geometry geometry) {
    lines.add(geometry, Edge.Kind.FAULT);
  }

  /** Counts a row that the caller left out, by a short reason such as "empty geometry". */
  public void skip(String reason) {
    nextRow();
    skipped.merge(reason, 1L, Long::sum);
  }

  /** Orders the measurements and merges those at one place, and resolves the lines. */
  public Cleaned finish(Job job) {
    PointTable raw =
        sloped.size() == 0
            ? plain.build()
            : PointTable.concat(List.of(plain.build(), sloped.build()));
    Map<String, Long> reasons = Collections.unmodifiableMap(new TreeMap<>(skipped));
    int[] keptRows = new int[rows];
    Arrays.setAll(keptRows, row -> row);
    if (raw.size() == 0) {
      return new Cleaned(
          new Samples(SampleSet.whole(raw, radius), keptRows), 0, 0, reasons, 0, lines.account());
    }
    SurveyBounds bounds = SurveyBounds.of(raw);
    RawPoints points =
        new RawPoints(
            List.of(PointBatch.of(raw)),
            bounds.domain(radius, bounds.typicalWeight()),
            merged -> Arrays.stream(merged).forEach(row -> keptRows[(int) row] = (int) merged[0]),
            () -> {});
    PointStore store =
        lines.joinTo(PointStore.of(points, TileSize.WHOLE, Optional.empty(), job.silent()), job);
    SurveySummary summary = store.summary();
    return new Cleaned(
        new Samples(asGiven(store, raw), keptRows),
        (int) summary.merged(),
        (int) summary.disagreements(),
        reasons,
        (int) (summary.count() - store.count()),
        lines.account());
  }

  private boolean isOnGlobe() {
    return Double.isFinite(radius);
  }

  private static String fault(double x, double y, double z, double weight) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return "no coordinates";
    }
    if (!Double.isFinite(z)) {
      return "no value";
    }
    return weight > 0 && Double.isFinite(weight) ? null : "no positive weight";
  }

  private int nextRow() {
    if (rows == LIMIT) {
      throw new BadInputException("The input has over %,d points; split it into parts.", LIMIT);
    }
    rows++;
    return rows - 1;
  }

  /** Returns the store's samples with the very coordinates that were given. */
  private SampleSet asGiven(PointStore store, PointTable raw) {
    int[] positions = new int[rows];
    double[] rawRows = raw.column(PointTable.ROW);
    IntStream.range(0, rawRows.length).forEach(i -> positions[(int) rawRows[i]] = i);
    SampleSet local = store.samples(store.domain().bounds());
    double[] kept = local.table().column(PointTable.ROW);
    return local
        .with(
            local
                .table()
                .with(PointTable.X, i -> raw.x(positions[(int) kept[i]]))
                .with(PointTable.Y, i -> raw.y(positions[(int) kept[i]])))
        .with(local.lines().placed(store.domain().origin()));
  }

  /**
   * The samples, and what became of the other measurements.
   *
   * @param merged measurements that went into another at the same place
   * @param disagreements places whose merged measurements had different values
   * @param skipped rows left out, by reason
   * @param onFaults points left out because they lie on a fault, where either side may own them
   */
  public record Cleaned(
      Samples samples,
      int merged,
      int disagreements,
      Map<String, Long> skipped,
      int onFaults,
      Lines.Account lines) {}
}
