package io.terrafit.core.internal.store;

import io.terrafit.core.Lines;
import io.terrafit.core.internal.spatial.lines.Compartments;
import io.terrafit.core.internal.spatial.lines.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The polygons between faults and the frame around a survey, as its compartments. Immutable. */
final class FaultBlocks implements Compartments {
  private final List<Block> blocks;
  private final STRtree index = new STRtree();
  private final Envelope frame;

  private FaultBlocks(List<Block> blocks, Envelope frame) {
    this.blocks = blocks;
    this.frame = frame;
    blocks.forEach(block -> index.insert(block.box, block));
    index.build();
  }

  /** Takes the faults and the frame, as edges that meet only at their ends. */
  static FaultBlocks between(List<Edge> borders) {
    Polygonizer polygonizer = new Polygonizer();
    GeometryFactory factory = new GeometryFactory();
    for (Edge edge : borders) {
      polygonizer.add((Geometry) new LineSegment(edge.from(), edge.to()).toGeometry(factory));
    }
    List<Block> blocks = new ArrayList<>();
    Envelope frame = new Envelope();
    for (Object found : polygonizer.getPolygons()) {
      Envelope box = ((Polygon) found).getEnvelopeInternal();
      blocks.add(new Block(blocks.size(), box, new IndexedPointInAreaLocator((Polygon) found)));
      frame.expandToInclude(box);
    }
    return new FaultBlocks(blocks, frame);
  }

  int size() {
    return blocks.size();
  }

  /** Returns the compartments in which all but some blocks have no data. */
  Compartments keeping(Set<Integer> filled) {
    return size() == 1
        ? ONE
        : new FaultBlocks(
            blocks.stream().filter(block -> filled.contains(block.number)).toList(), frame);
  }

  @Override
  public int at(double x, double y) {
    Coordinate place =
        new Coordinate(
            Math.max(frame.getMinX(), Math.min(frame.getMaxX(), x)),
            Math.max(frame.getMinY(), Math.min(frame.getMaxY(), y)));
    int least = Lines.NO_DATA;
    for (Object found : place.isValid() ? index.query(new Envelope(place)) : List.of()) {
      Block block = (Block) found;
      if ((least == Lines.NO_DATA || block.number < least)
          && block.locator.locate(place) != Location.EXTERIOR) {
        least = block.number;
      }
    }
    return least;
  }

  private record Block(int number, Envelope box, IndexedPointInAreaLocator locator) {}
}
