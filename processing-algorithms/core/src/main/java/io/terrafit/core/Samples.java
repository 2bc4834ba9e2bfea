package io.terrafit.core;

import io.terrafit.core.internal.CoreAccess;
import io.terrafit.core.internal.data.LinePoints;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.Spacing;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Immutable measurements at distinct places of a plane or of the globe, with finite values and
 * positive weights. They are held along a space-filling curve, so their order does not depend on
 * the order of the input's rows and neighbours in the list are mostly neighbours on the ground.
 */
public final class Samples {
  static {
    CoreAccess.set(new InternalAccess());
  }

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] weights;

  /** dz/dx and dz/dy of each sample in turn, NaN where unknown; null if all are. */
  private final double[] gradients;

  private final Envelope bounds = new Envelope();
  private final Lines lines;
  private final Survey survey;

  Samples(
      double[] x,
      double[] y,
      double[] z,
      double[] weights,
      double[] gradients,
      Lines lines,
      Survey survey) {
    this.lines = lines;
    this.x = x;
    this.y = y;
    this.z = z;
    this.weights = weights;
    this.gradients = gradients;
    this.survey = survey == null ? new Survey(this, Double.POSITIVE_INFINITY) : survey;
    for (int i = 0; i < x.length; i++) {
      bounds.expandToInclude(x[i], y[i]);
    }
  }

  /** Cleans equally weighted measurements as a {@link SampleCollector} does. */
  public static Samples of(double[] x, double[] y, double[] z) {
    if (x.length != z.length || y.length != z.length) {
      throw new BadInputException(
          "x, y and z must be equally long, not %d, %d and %d.", x.length, y.length, z.length);
    }
    SampleCollector collector = new SampleCollector();
    for (int i = 0; i < z.length; i++) {
      collector.add(x[i], y[i], z[i], 1);
    }
    return collector.finish(Job.unattended()).samples();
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

  /** Returns the relative weight, which counts like an inverse variance and is about 1. */
  public double weight(int i) {
    return weights[i];
  }

  /** Tells whether any sample has a measured gradient. */
  public boolean hasGradients() {
    return gradients != null;
  }

  /** Returns the measured dz/dx, or NaN. */
  public double gradientX(int i) {
    return gradients == null ? Double.NaN : gradients[2 * i];
  }

  /** Returns the measured dz/dy, or NaN. */
  public double gradientY(int i) {
    return gradients == null ? Double.NaN : gradients[2 * i + 1];
  }

  /** Returns a copy of the x coordinates. */
  public double[] xs() {
    return x.clone();
  }

  /** Returns a copy of the y coordinates. */
  public double[] ys() {
    return y.clone();
  }

  /** Returns a copy of the values. */
  public double[] zs() {
    return z.clone();
  }

  /** Returns the box around the samples. */
  public Envelope bounds() {
    return bounds.copy();
  }

  /**
   * Returns the typical distance between samples: for an even scatter, the side of the square that
   * each has to itself, and for lines, about half the distance between them. Samples derived from
   * others keep their spacing, so that a setting tuned on a part means the same for the whole.
   */
  public double spacing() {
    return survey.spacing();
  }

  /** Tells whether x and y are longitude and latitude on a sphere, in degrees. */
  public boolean isOnGlobe() {
    return Double.isFinite(survey.radius);
  }

  /** Returns the sphere's radius, in the unit of all distances; that of a plane is infinite. */
  public double radius() {
    return survey.radius;
  }

  /** Returns the breaklines and faults, which samples derived from these keep. */
  public Lines lines() {
    return lines;
  }

  /** Returns these samples followed by points of weight 1 along the 3D breaklines. */
  public Samples withLinePoints() {
    List<Coordinate> more = lines.isEmpty() ? List.of() : LinePoints.of(this);
    if (more.isEmpty()) {
      return this;
    }
    int size = size() + more.size();
    return new Samples(
        column(size, i -> i < size() ? x[i] : more.get(i - size()).x),
        column(size, i -> i < size() ? y[i] : more.get(i - size()).y),
        column(size, i -> i < size() ? z[i] : more.get(i - size()).z),
        column(size, i -> i < size() ? weights[i] : 1),
        gradients == null
            ? null
            : column(2 * size, i -> i < 2 * size() ? gradients[i] : Double.NaN),
        lines,
        survey);
  }

  /** Returns the samples, and the parts of 3D breaklines, that lie in a box. */
  public Samples within(Envelope box) {
    Samples kept = subset(i -> box.contains(x[i], y[i]));
    return new Samples(
        kept.x, kept.y, kept.z, kept.weights, kept.gradients, lines.withHeightsIn(box), survey);
  }

  /** Returns the samples whose index passes the test, in their order. */
  public Samples subset(IntPredicate keep) {
    int[] kept = IntStream.range(0, size()).filter(keep).toArray();
    double[] keptGradients =
        gradients == null ? null : column(2 * kept.length, i -> gradients[2 * kept[i / 2] + i % 2]);
    return new Samples(
        pick(x, kept),
        pick(y, kept),
        pick(z, kept),
        pick(weights, kept),
        keptGradients,
        lines,
        survey);
  }

  /** Returns these samples with other weights, by index. */
  public Samples reweighted(IntToDoubleFunction weight) {
    return new Samples(x, y, z, column(size(), weight), gradients, lines, survey);
  }

  /** Returns these samples with other values, by index, and so without gradients. */
  public Samples revalued(IntToDoubleFunction value) {
    return new Samples(x, y, column(size(), value), weights, null, lines, survey);
  }

  /** Returns these samples after a linear map of the plane that keeps areas, without gradients. */
  public Samples stretched(double xx, double xy, double yx, double yy) {
    double[] newX = column(size(), i -> xx * x[i] + xy * y[i]);
    double[] newY = column(size(), i -> yx * x[i] + yy * y[i]);
    return new Samples(newX, newY, z, weights, null, lines.stretched(xx, xy, yx, yy), survey);
  }

  /** Returns these samples about a local origin. */
  Samples about(LocalOrigin origin) {
    double[] localX = column(size(), i -> origin.localX(x[i]));
    double[] localY = column(size(), i -> origin.localY(y[i]));
    return new Samples(localX, localY, z, weights, gradients, lines.about(origin), null);
  }

  /** Returns these samples with x and y taken as degrees on a sphere. */
  Samples onGlobe(double radius) {
    return new Samples(x, y, z, weights, null, lines, new Survey(this, radius));
  }

  Samples with(Lines others) {
    return new Samples(x, y, z, weights, gradients, others, null);
  }

  private static double[] pick(double[] values, int[] indices) {
    return column(indices.length, i -> values[indices[i]]);
  }

  private static double[] column(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length).mapToDouble(value).toArray();
  }

  /** What samples share with those derived from them; measured when first asked for. */
  static final class Survey {
    private final Samples whole;
    private final double radius;
    private double spacing;

    Survey(Samples whole, double radius) {
      this.radius = radius;
      this.whole = whole;
    }

    /** Is a plane of which the spacing is known. */
    Survey(double spacing) {
      this(null, Double.POSITIVE_INFINITY);
      this.spacing = spacing;
    }

    synchronized double spacing() {
      if (spacing == 0) {
        spacing =
            Double.isFinite(radius)
                ? Spacing.onGlobe(whole.onGlobe(radius))
                : Spacing.of(whole.x, whole.y);
      }
      return spacing;
    }
  }
}
