package io.terrafit.core.internal.spatial.lines;

import io.terrafit.core.Job;
import io.terrafit.core.Lines;
import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The areas into which faults divide the plane, as far as they hold data. Immutable. */
public final class Compartments {
  /** The undivided plane. */
  public static final Compartments ONE =
      new Compartments(List.of(), new Envelope(), new AffineTransformation());

  private final List<Area> areas;
  private final STRtree index = new STRtree();
  private final Envelope frame;
  private final AffineTransformation toAreas;

  private Compartments(List<Area> areas, Envelope frame, AffineTransformation toAreas) {
    this.areas = areas;
    this.frame = frame;
    this.toAreas = toAreas;
    areas.forEach(area -> index.insert(area.box, area));
    index.build();
  }

  /** Finds the areas between faults that hold a point or a 3D breakline. */
  public static Compartments of(LineNetwork.Resolved lines, Samples points, Job job) {
    Polygonizer polygonizer = new Polygonizer();
    GeometryFactory factory = new GeometryFactory();
    for (Edge edge : lines.borders()) {
      polygonizer.add((Geometry) new LineSegment(edge.from(), edge.to()).toGeometry(factory));
    }
    List<Area> areas = new ArrayList<>();
    Envelope frame = new Envelope();
    for (Object found : polygonizer.getPolygons()) {
      Envelope box = ((Polygon) found).getEnvelopeInternal();
      areas.add(new Area(areas.size(), box, new IndexedPointInAreaLocator((Polygon) found)));
      frame.expandToInclude(box);
    }
    if (areas.size() == 1) {
      return ONE;
    }
    Compartments all = new Compartments(areas, frame, ONE.toAreas);
    Set<Integer> filled = new HashSet<>();
    for (int i = 0; i < points.size() && filled.size() < areas.size(); i++) {
      if (i % 16_384 == 0) {
        job.checkCancelled();
      }
      filled.add(all.at(points.x(i), points.y(i)));
    }
    lines.edges().stream()
        .filter(Edge::hasHeights)
        .map(edge -> edge.at(0.5))
        .forEach(middle -> filled.add(all.at(middle.x, middle.y)));
    return new Compartments(
        areas.stream().filter(area -> filled.contains(area.number)).toList(), frame, ONE.toAreas);
  }

  /** Returns the compartments of another plane, given the map from it to this one. */
  public Compartments seenThrough(AffineTransformation map) {
    return new Compartments(areas, frame, new AffineTransformation(map).compose(toAreas));
  }

  /** Returns the number of a place's compartment, the least on a fault, or Lines.NO_DATA. */
  public int at(double x, double y) {
    return frame.isNull() ? 0 : search(x, y);
  }

  private int search(double x, double y) {
    Coordinate place = toAreas.transform(new Coordinate(x, y), new Coordinate());
    place.x = Math.max(frame.getMinX(), Math.min(frame.getMaxX(), place.x));
    place.y = Math.max(frame.getMinY(), Math.min(frame.getMaxY(), place.y));
    int least = Lines.NO_DATA;
    for (Object found : place.isValid() ? index.query(new Envelope(place)) : List.of()) {
      Area area = (Area) found;
      if ((least == Lines.NO_DATA || area.number < least)
          && area.locator.locate(place) != Location.EXTERIOR) {
        least = area.number;
      }
    }
    return least;
  }

  /** Returns a surface that is NaN where faults keep all data away. */
  public static Surface confine(Surface surface, Lines lines) {
    return lines.isEmpty() ? surface : new Confined(surface, lines);
  }

  /** Returns the indices of the samples of each compartment, in rising order. */
  public static Map<Integer, int[]> members(Samples samples) {
    Map<Integer, IntStream.Builder> lists = new HashMap<>();
    for (int i = 0; i < samples.size(); i++) {
      int compartment = samples.lines().compartment(samples.x(i), samples.y(i));
      lists.computeIfAbsent(compartment, key -> IntStream.builder()).add(i);
    }
    Map<Integer, int[]> members = new HashMap<>();
    lists.forEach((compartment, list) -> members.put(compartment, list.build().toArray()));
    return members;
  }

  private record Area(int number, Envelope box, IndexedPointInAreaLocator locator) {}

  private record Confined(Surface free, Lines lines) implements Surface {
    @Override
    public double heightAt(double x, double y) {
      return lines.compartment(x, y) == Lines.NO_DATA ? Double.NaN : free.heightAt(x, y);
    }

    @Override
    public void heightsAt(double[] x, double[] y, double[] heights) {
      free.heightsAt(x, y, heights);
      for (int i = 0; i < heights.length; i++) {
        heights[i] = lines.compartment(x[i], y[i]) == Lines.NO_DATA ? Double.NaN : heights[i];
      }
    }
  }
}
