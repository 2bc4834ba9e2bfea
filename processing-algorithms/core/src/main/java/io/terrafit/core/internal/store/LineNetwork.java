package io.terrafit.core.internal.store;

import io.terrafit.core.Job;
import io.terrafit.core.Lines;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.spatial.lines.Edge.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** Gathers the lines around some points, which lie about a local origin, and resolves them. */
public final class LineNetwork {
  /** The frame lies this many times the survey's size away from it. */
  private static final double FRAME = 100;

  /** Vertices are rounded to about this many decimal digits of the survey's size. */
  private static final int DIGITS = 9;

  private static final Comparator<Coordinate> BY_PLACE =
      Comparator.<Coordinate>naturalOrder().thenComparingDouble(vertex -> vertex.z);

  private final SampleSet points;
  private final double size;
  private final Envelope reach;
  private final List<Line> lines = new ArrayList<>();

  public LineNetwork(SampleSet points) {
    this.points = points;
    reach = points.bounds();
    size = Math.max(points.spacing(), Math.max(reach.getWidth(), reach.getHeight()));
    reach.expandBy(size);
  }

  /** Tells whether a place is near enough to be used: within the survey's own size of its box. */
  public boolean reaches(Coordinate place) {
    return reach.contains(place);
  }

  /** Adds the parts of a geometry, and tells whether any of it is near enough to be used. */
  public boolean add(List<Coordinate[]> parts, Kind kind) {
    int before = lines.size();
    for (Coordinate[] part : parts) {
      Coordinate[] back = part.clone();
      Collections.reverse(Arrays.asList(back));
      Line line = new Line(Arrays.compare(part, back, BY_PLACE) <= 0 ? part : back, kind);
      if (line.edges().anyMatch(edge -> edge.within(reach).isPresent())) {
        lines.add(line);
      }
    }
    return lines.size() > before;
  }

  /** Returns the lines as edges that meet only at their ends, and agree there. */
  public Resolved resolve(Job job) {
    Noding noding = new Noding(Math.pow(10, DIGITS - Math.ceil(Math.log10(size))), job);
    List<Edge> given =
        noding.split(
            lines.stream()
                .sorted((a, b) -> Arrays.compare(a.vertices, b.vertices, BY_PLACE))
                .flatMap(Line::edges)
                .flatMap(edge -> edge.within(reach).stream())
                .toList());
    Envelope frame = points.bounds();
    frame.expandBy(FRAME * size);
    List<Edge> all = new ArrayList<>(given);
    all.addAll(new LooseEnds(Noding.merged(given), points, 3 * FRAME * size).continuations(job));
    Coordinate[] ring = new GeometryFactory().toGeometry(frame).getCoordinates();
    new Line(ring, Kind.FRAME).edges().forEach(all::add);
    List<Edge> split = noding.split(all);
    Junctions junctions = new Junctions(split, points.spacing());
    List<Edge> merged = Noding.merged(split);
    return new Resolved(
        merged.stream()
            .filter(edge -> edge.kind() != Kind.FRAME)
            .flatMap(junctions::settled)
            .toList(),
        merged.stream().filter(edge -> edge.kind() != Kind.CREASE).toList(),
        junctions.conflicts());
  }

  /**
   * The resolved lines.
   *
   * @param borders the faults and the frame
   */
  public record Resolved(List<Edge> edges, List<Edge> borders, List<Lines.Conflict> conflicts) {}

  private record Line(Coordinate[] vertices, Kind kind) {
    Stream<Edge> edges() {
      return IntStream.range(1, vertices.length)
          .mapToObj(i -> new Edge(vertices[i - 1], vertices[i], kind));
    }
  }
}
