package io.terrafit.core;

import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.lines.Edge;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Geometry;

/**
 * Turns a stream of measurements into clean {@link Samples}, without an object for each, and counts
 * what it leaves out. For one thread.
 */
public final class SampleCollector {
  /** The most measurements that one collector takes. */
  private static final int LIMIT = 1_000_000_000;

  private final Map<String, Long> skipped = new TreeMap<>();
  private final LineCollector lines = new LineCollector();
  private final double radius;
  private double[] xs = new double[64];
  private double[] ys = new double[64];
  private double[] zs = new double[64];
  private double[] weights = new double[64];
  private double[] gradients;
  private int count;

  /** Collects places in a plane. */
  public SampleCollector() {
    this(Double.POSITIVE_INFINITY);
  }

  private SampleCollector(double radius) {
    this.radius = radius;
  }

  /**
   * Collects longitudes and latitudes, in degrees, on a sphere. Gradients have no say there, and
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
    if (count == xs.length) {
      grow();
    }
    xs[count] = isOnGlobe() ? Globe.tidyLongitude(x, north) : x;
    ys[count] = north;
    zs[count] = z;
    weights[count] = weight;
    if (Double.isFinite(dzdx) && Double.isFinite(dzdy)) {
      if (gradients == null) {
        gradients = unknownGradients(new double[0]);
      }
      gradients[2 * count] = dzdx;
      gradients[2 * count + 1] = dzdy;
    }
    count++;
    return true;
  }

  /**
   * Adds lines, or the rings of polygons, along which the surface may crease. Where they have Z the
   * surface follows them.
   */
  public void addBreakline(Geometry geometry) {
    requirePlane();
    lines.add(geometry, Edge.Kind.CREASE);
  }

  /** Adds lines, or the rings of polygons, across which the surface may jump. Z has no say. */
  public void addFault(Geometry geometry) {
    requirePlane();
    lines.add(geometry, Edge.Kind.FAULT);
  }

  /** Counts a row that the caller left out, by a short reason such as "empty geometry". */
  public void skip(String reason) {
    skipped.merge(reason, 1L, Long::sum);
  }

  /** Orders the measurements and merges those at one place, and resolves the lines. */
  public Cleaned finish(Job job) {
    CoincidentMerger merger = new CoincidentMerger(xs, ys, zs, weights, gradients, count);
    Samples points = isOnGlobe() ? merger.mergeOnGlobe(job) : merger.merge(job);
    Samples samples = lines.joinTo(points, job);
    return new Cleaned(
        isOnGlobe() ? samples.onGlobe(radius) : samples,
        count - points.size(),
        merger.disagreements(),
        Collections.unmodifiableMap(new TreeMap<>(skipped)),
        points.size() - samples.size(),
        lines.account());
  }

  private boolean isOnGlobe() {
    return Double.isFinite(radius);
  }

  private void requirePlane() {
    if (isOnGlobe()) {
      throw new BadInputException(
          "The data is too wide for one plane and is fitted on the globe, where breaklines and"
              + " faults do not work. Leave them out, or fit region by region.");
    }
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

  private void grow() {
    if (count == LIMIT) {
      throw new BadInputException("The input has over %,d points; split it into parts.", LIMIT);
    }
    int capacity = Math.min(LIMIT, count + count / 2);
    xs = Arrays.copyOf(xs, capacity);
    ys = Arrays.copyOf(ys, capacity);
    zs = Arrays.copyOf(zs, capacity);
    weights = Arrays.copyOf(weights, capacity);
    if (gradients != null) {
      gradients = unknownGradients(gradients);
    }
  }

  private double[] unknownGradients(double[] known) {
    double[] grown = Arrays.copyOf(known, 2 * xs.length);
    Arrays.fill(grown, known.length, grown.length, Double.NaN);
    return grown;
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
