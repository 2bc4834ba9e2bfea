package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.LocalOrigin;
import java.io.Serializable;
import org.locationtech.jts.geom.Envelope;

/**
 * What one pass over raw measurements finds. A row without a finite place is passed over, here and
 * by all that follows.
 *
 * @param units the least power of ten that makes every coordinate whole; huge if none does
 */
public record SurveyBounds(
    long count, double weight, double minX, double minY, double maxX, double maxY, double units)
    implements Serializable {
  public static final SurveyBounds EMPTY =
      new SurveyBounds(
          0, 0, Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE, 1);

  /** Measures one batch. */
  public static SurveyBounds of(PointTable points) {
    double[] x = points.column(PointTable.X);
    double[] y = points.column(PointTable.Y);
    double minX = EMPTY.minX;
    double minY = EMPTY.minY;
    double maxX = EMPTY.maxX;
    double maxY = EMPTY.maxY;
    double weight = 0;
    double units = 1;
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i] + y[i])) {
        minX = x[i] < minX ? x[i] : minX;
        minY = y[i] < minY ? y[i] : minY;
        maxX = x[i] > maxX ? x[i] : maxX;
        maxY = y[i] > maxY ? y[i] : maxY;
        weight += points.weight(i);
        units = LocalOrigin.unitsFor(x[i], y[i], units);
        count++;
      }
    }
    return new SurveyBounds(count, weight, minX, minY, maxX, maxY, units);
  }

  public SurveyBounds plus(SurveyBounds other) {
    return new SurveyBounds(
        count + other.count,
        weight + other.weight,
        Math.min(minX, other.minX),
        Math.min(minY, other.minY),
        Math.max(maxX, other.maxX),
        Math.max(maxY, other.maxY),
        Math.max(units, other.units));
  }

  /** Returns these bounds, widened to as much of a box as lies within their own size of them. */
  public SurveyBounds reaching(Envelope box) {
    Envelope reach = new Envelope(minX, maxX, minY, maxY);
    reach.expandBy(Math.max(maxX - minX, maxY - minY));
    Envelope near = reach.intersection(box);
    return near.isNull()
        ? this
        : plus(
            new SurveyBounds(
                0, 0, near.getMinX(), near.getMinY(), near.getMaxX(), near.getMaxY(), 1));
  }

  /** Returns the mean weight, rounded, since the sum depends on the order of the rows. */
  public double typicalWeight() {
    return (float) (weight / count);
  }

  /**
   * Returns the domain of at least one measurement on a globe, or in a plane if its radius is
   * infinite.
   */
  public SurveyDomain domain(double radius, double unitWeight) {
    double largest = Math.max(Math.max(-minX, maxX), Math.max(-minY, maxY));
    LocalOrigin origin =
        Double.isFinite(radius) ? LocalOrigin.NONE : LocalOrigin.at(minX, minY, units, largest);

    return new SurveyDomain(
        origin,
        origin.localX(minX),
        origin.localY(minY),
        origin.localX(maxX),
        origin.localY(maxY),
        radius,
        unitWeight,
        count);
  }
}
