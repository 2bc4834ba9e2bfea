package io.terrafit.core.internal.data;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.numeric.Lazy;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Clean points as an estimator sees them: at distinct places, along a space-filling curve, with the
 * lines among them and the ground that they lie on. Immutable.
 */
public final class SampleSet {
  private final PointTable table;
  private final LineSet lines;
  private final double radius;

  /** Shared with the samples that are derived from these. */
  private final Lazy<Double> spacing;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] weights;

  /** Null without gradients. */
  private final double[] dzdx;

  private final double[] dzdy;
  private final Envelope bounds;

  private SampleSet(PointTable table, LineSet lines, double radius, Lazy<Double> spacing) {
    this.table = table;
    this.lines = lines;
    this.radius = radius;
    this.spacing = spacing;
    x = table.column(PointTable.X);
    y = table.column(PointTable.Y);
    z = table.column(PointTable.VALUE);
    weights = table.column(PointTable.WEIGHT);
    dzdx = table.has(PointTable.DZDX) ? table.column(PointTable.DZDX) : null;
    dzdy = table.has(PointTable.DZDX) ? table.column(PointTable.DZDY) : null;
    bounds = table.box(0, table.size());
  }

  /**
   * Takes all the points of a survey, whose spacing is measured when first asked for.
   *
   * @param radius that of the globe, on which x and y are degrees; infinite for a plane
   */
  public static SampleSet whole(PointTable table, double radius) {
    SampleSet unmeasured = new SampleSet(table, LineSet.NONE, radius, new Lazy<>(() -> Double.NaN));
    return new SampleSet(table, LineSet.NONE, radius, new Lazy<>(() -> Spacing.of(unmeasured)));
  }

  /** Takes some of the points of a planar survey with this spacing. */
  public static SampleSet part(PointTable table, double spacing) {
    return new SampleSet(table, LineSet.NONE, Double.POSITIVE_INFINITY, new Lazy<>(() -> spacing));
  }

  /** Takes the samples of the public API. */
  public static SampleSet copyOf(Samples samples) {
    PointTable table =
        PointTable.of(samples.xs(), samples.ys(), samples.zs())
            .with(PointTable.WEIGHT, samples::weight);
    if (samples.hasGradients()) {
      table =
          table.with(PointTable.DZDX, samples::gradientX).with(PointTable.DZDY, samples::gradientY);
    }
    return new SampleSet(
        table, LineSet.copyOf(samples.lines()), samples.radius(), new Lazy<>(samples::spacing));
  }

  public PointTable table() {
    return table;
  }

  public int size() {
    return z.length;
  }

  public double x(int i) {
    return x[i];
  }

  public double y(int i) {
    return y[i];
  }

  public double z(int i) {
    return z[i];
  }

  public double weight(int i) {
    return weights[i];
  }

  public boolean hasGradients() {
    return dzdx != null;
  }

  /** Returns the measured dz/dx, or NaN. */
  public double gradientX(int i) {
    return dzdx == null ? Double.NaN : dzdx[i];
  }

  /** Returns the measured dz/dy, or NaN. */
  public double gradientY(int i) {
    return dzdy == null ? Double.NaN : dzdy[i];
  }

  public double[] xs() {
    return x.clone();
  }

  public double[] ys() {
    return y.clone();
  }

  public double[] zs() {
    return z.clone();
  }

  public DoubleSummaryStatistics values() {
    return Arrays.stream(z).summaryStatistics();
  }

  /** Returns the largest value less the smallest. */
  public double range() {
    DoubleSummaryStatistics values = values();
    return values.getMax() - values.getMin();
  }

  public Envelope bounds() {
    return bounds.copy();
  }

  /**
   * Returns the {@link Spacing} of the whole survey, so that settings mean the same on any part.
   */
  public double spacing() {
    return spacing.get();
  }

  public boolean isOnGlobe() {
    return Double.isFinite(radius);
  }

  /** Returns the sphere's radius, in the unit of all distances; that of a plane is infinite. */
  public double radius() {
    return radius;
  }

  public LineSet lines() {
    return lines;
  }

  /** Returns other points of the same survey. */
  public SampleSet with(PointTable others) {
    return new SampleSet(others, lines, radius, spacing);
  }

  public SampleSet with(LineSet others) {
    return new SampleSet(table, others, radius, spacing);
  }

  /** Returns these samples followed by points of weight 1 along the 3D breaklines. */
  public SampleSet withLinePoints() {
    PointTable more = lines.isEmpty() ? PointTable.EMPTY : LinePoints.of(this);
    return more.size() == 0 ? this : with(PointTable.concat(List.of(table, more)));
  }

  /** Returns the samples in a box, with the lines that bear on them. */
  public SampleSet within(Envelope box) {
    return new SampleSet(table.within(box), lines.around(box, box.maxExtent()), radius, spacing);
  }

  /** Returns the samples whose index passes the test, in their order. */
  public SampleSet subset(IntPredicate keep) {
    return with(table.subset(keep));
  }

  public SampleSet reweighted(IntToDoubleFunction weight) {
    return with(table.with(PointTable.WEIGHT, weight));
  }

  /** Returns these samples with other values, by index, and so without gradients. */
  public SampleSet revalued(IntToDoubleFunction value) {
    return with(withoutGradients().with(PointTable.VALUE, value));
  }

  /** Returns these samples after a linear map of the plane that keeps areas, without gradients. */
  public SampleSet stretched(double xx, double xy, double yx, double yy) {
    return new SampleSet(
        withoutGradients()
            .with(PointTable.X, i -> xx * x[i] + xy * y[i])
            .with(PointTable.Y, i -> yx * x[i] + yy * y[i]),
        lines.stretched(xx, xy, yx, yy),
        radius,
        spacing);
  }

  /** Returns the indices of the samples of each compartment, in rising order. */
  public Map<Integer, int[]> byCompartment() {
    Map<Integer, IntStream.Builder> lists = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      lists.computeIfAbsent(lines.compartment(x[i], y[i]), key -> IntStream.builder()).add(i);
    }
    Map<Integer, int[]> members = new HashMap<>();
    lists.forEach((compartment, list) -> members.put(compartment, list.build().toArray()));
    return members;
  }

  private PointTable withoutGradients() {
    return table.without(PointTable.DZDX, PointTable.DZDY);
  }
}
