package io.terrafit.core.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.SphericalHull;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** The masks. Each settles a whole batch at once where its box is all inside or all outside. */
public final class Masks {
  /** Hulls grow by this share of the spacing, so that rounding drops no place on their edge. */
  private static final double EDGE_TOLERANCE = 1e-5;

  private Masks() {}

  /** Keeps the places in or on the convex hull of the samples. */
  public static Mask hull(SampleSet samples) {
    if (samples.isOnGlobe()) {
      SphericalHull hull = SphericalHull.of(samples.xs(), samples.ys());
      return hull.isWhole() ? Mask.NONE : onGlobe(() -> hull::contains);
    }
    Geometry hull = Hull.of(samples.xs(), samples.ys());
    return hull.getDimension() == 2 && !hull.isEmpty()
        ? new ConvexMask(hull, EDGE_TOLERANCE * samples.spacing())
        : grown(hull, samples.spacing());
  }

  /** Keeps the places in or on the samples' outline, which may have bays and several parts. */
  public static Mask concave(SampleSet samples, Job job) {
    if (samples.isOnGlobe()) {
      throw new BadInputException(
          "The data is too wide for one plane and is fitted on the globe, which has no outside to"
              + " wear a concave hull from. Use --max-distance, or a file of polygons as --mask.");
    }
    return grown(Outline.of(samples, job), samples.spacing());
  }

  /** Keeps the places in or on valid polygons. */
  public static Mask polygons(Geometry area) {
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(area);
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
    return (x, y, kept) -> {
      Geometry box = area.getFactory().toGeometry(box(x, y, kept, 0, kept.length));
      if (box.isEmpty() || !prepared.intersects(box)) {
        Arrays.fill(kept, false);
      } else if (!prepared.containsProperly(box)) {
        Coordinate place = new Coordinate();
        for (int i = 0; i < kept.length; i++) {
          place.x = x[i];
          place.y = y[i];
          kept[i] = kept[i] && locator.locate(place) != Location.EXTERIOR;
        }
      }
    };
  }

  /** Keeps the places that are no farther than a distance from some sample. */
  public static Mask near(SampleSet samples, double distance) {
    if (samples.isOnGlobe()) {
      return nearOnGlobe(samples, distance / samples.radius());
    }
    PointIndex index = new PointIndex(samples.xs(), samples.ys());
    return (x, y, kept) -> {
      Envelope box = box(x, y, kept, 0, kept.length);
      if (box.isNull()) {
        return;
      }
      PointIndex.Search nearest = index.search(1);
      nearest.around(box.centre().x, box.centre().y);
      double radius = box.getDiameter() / 2;
      if (nearest.distance(0) - radius > distance) {
        Arrays.fill(kept, false);
      } else if (nearest.distance(0) + radius >= distance) {
        for (int i = 0; i < kept.length; i++) {
          kept[i] = kept[i] && nearest.around(x[i], y[i]) > 0 && nearest.distance(0) <= distance;
        }
      }
    };
  }

  private static Mask nearOnGlobe(SampleSet samples, double arc) {
    PointIndex index = new PointIndex(Globe.directions(samples.xs(), samples.ys()));
    double chord = arc < Math.PI ? 2 * Math.sin(arc / 2) : Double.POSITIVE_INFINITY;
    return onGlobe(
        () -> {
          PointIndex.Search nearest = index.search(1);
          return place -> nearest.around(place) > 0 && nearest.distance(0) <= chord;
        });
  }

  /** Keeps the unit vectors that pass a test, of which each batch gets its own. */
  private static Mask onGlobe(Supplier<Predicate<double[]>> tests) {
    return (x, y, kept) -> {
      Predicate<double[]> test = tests.get();
      for (int i = 0; i < kept.length; i++) {
        kept[i] = kept[i] && test.test(Globe.direction(x[i], y[i]));
      }
    };
  }

  private static Mask grown(Geometry area, double spacing) {
    return polygons(area.buffer(EDGE_TOLERANCE * spacing, 2));
  }

  /** Returns the box of the kept places in a range. */
  static Envelope box(double[] x, double[] y, boolean[] kept, int from, int to) {
    double west = Double.POSITIVE_INFINITY;
    double east = Double.NEGATIVE_INFINITY;
    double south = west;
    double north = east;
    for (int i = from; i < to; i++) {
      if (kept[i]) {
        west = x[i] < west ? x[i] : west;
        east = x[i] > east ? x[i] : east;
        south = y[i] < south ? y[i] : south;
        north = y[i] > north ? y[i] : north;
      }
    }
    return west <= east && south <= north ? new Envelope(west, east, south, north) : new Envelope();
  }
}
