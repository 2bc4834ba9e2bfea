package io.terrafit.core;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Immutable measurements at distinct places of a plane or of the globe, with finite values and
 * positive weights. They are held along a space-filling curve, so their order does not depend on
 * the order of the input's rows and neighbours in the list are mostly neighbours on the ground.
 */
public final class Samples {
  private final SampleSet samples;

  /** For each row that was collected, the row whose sample it went into; mostly itself. */
  private final int[] keptRows;

  /** For each row, the index of its own sample or -1; made when first asked for. */
  private int[] indices;

  Samples(SampleSet samples, int... keptRows) {
    this.samples = samples;
    this.keptRows = keptRows;
  }

  /** Cleans equally weighted measurements as a {@link SampleCollector} does, on this thread. */
  public static Samples of(double[] x, double[] y, double[] z) {
    if (x.length != z.length || y.length != z.length) {
      throw new BadInputException(
          "x, y and z must be equally long, not %d, %d and %d.", x.length, y.length, z.length);
    }
    SampleCollector collector = new SampleCollector();
    for (int i = 0; i < z.length; i++) {
      collector.add(x[i], y[i], z[i], 1);
    }
    return collector.finish(Job.onCallingThread()).samples();
  }

  public int size() {
    return samples.size();
  }

  public double x(int i) {
    return samples.x(i);
  }

  public double y(int i) {
    return samples.y(i);
  }

  public double z(int i) {
    return samples.z(i);
  }

  /** Returns the relative weight, which counts like an inverse variance and is about 1. */
  public double weight(int i) {
    return samples.weight(i);
  }

  /**
   * Returns the index of the sample that a row went into, alone or merged with others, or -1 if the
   * row was left out. Rows count from 0, in the order of the arrays given to {@link #of} or of the
   * calls that added or skipped them. The index serves {@link Model#trust} and {@link
   * Model#residual}.
   */
  public synchronized int indexOfRow(int row) {
    if (indices == null) {
      indices = new int[keptRows.length];
      Arrays.fill(indices, -1);
      double[] rows = samples.table().column(PointTable.ROW);
      IntStream.range(0, rows.length)
          .filter(i -> rows[i] >= 0)
          .forEach(i -> indices[(int) rows[i]] = i);
    }
    return indices[keptRows[row]];
  }

  /** Tells whether any sample has a measured gradient. */
  public boolean hasGradients() {
    return samples.hasGradients();
  }

  /** Returns the measured dz/dx, or NaN. */
  public double gradientX(int i) {
    return samples.gradientX(i);
  }

  /** Returns the measured dz/dy, or NaN. */
  public double gradientY(int i) {
    return samples.gradientY(i);
  }

  /** Returns a copy of the x coordinates. */
  public double[] xs() {
    return samples.xs();
  }

  /** Returns a copy of the y coordinates. */
  public double[] ys() {
    return samples.ys();
  }

  /** Returns a copy of the values. */
  public double[] zs() {
    return samples.zs();
  }

  /** Returns the box around the samples. */
  public Envelope bounds() {
    return samples.bounds();
  }

  /**
   * Returns the typical distance between samples: for an even scatter, the side of the square that
   * each has to itself, and for lines, about half the distance between them. Samples derived from
   * others keep their spacing, so that a setting tuned on a part means the same for the whole.
   */
  public double spacing() {
    return samples.spacing();
  }

  /** Tells whether x and y are longitude and latitude on a sphere, in degrees. */
  public boolean isOnGlobe() {
    return samples.isOnGlobe();
  }

  /** Returns the sphere's radius, in the unit of all distances; that of a plane is infinite. */
  public double radius() {
    return samples.radius();
  }

  /** Returns the breaklines and faults, which samples derived from these keep. */
  public Lines lines() {
    return new Lines(samples.lines());
  }

  /** Returns these samples followed by points of weight 1 along the 3D breaklines. */
  public Samples withLinePoints() {
    return derived(samples.withLinePoints());
  }

  /** Returns the samples, and the parts of 3D breaklines, that lie in a box. */
  public Samples within(Envelope box) {
    return derived(
        samples
            .with(samples.table().within(box))
            .with(samples.lines().around(box, Double.MAX_VALUE)));
  }

  /** Returns the samples whose index passes the test, in their order. */
  public Samples subset(IntPredicate keep) {
    return derived(samples.subset(keep));
  }

  /** Returns these samples with other weights, by index. */
  public Samples reweighted(IntToDoubleFunction weight) {
    return derived(samples.reweighted(weight));
  }

  /** Returns these samples with other values, by index, and so without gradients. */
  public Samples revalued(IntToDoubleFunction value) {
    return derived(samples.revalued(value));
  }

  /** Returns these samples after a linear map of the plane that keeps areas, without gradients. */
  public Samples stretched(double xx, double xy, double yx, double yy) {
    return derived(samples.stretched(xx, xy, yx, yy));
  }

  SampleSet unwrapped() {
    return samples;
  }

  private Samples derived(SampleSet others) {
    return others.equals(samples) ? this : new Samples(others, keptRows);
  }
}
