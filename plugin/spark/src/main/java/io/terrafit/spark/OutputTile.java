package io.terrafit.spark;

import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.raster.Window;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * An output tile and the points that it needs. Places are local.
 *
 * @param area holds the centres of its cells
 * @param distance within which of those the mask asks for points; 0 if it asks for none
 * @param outer holds all that it needs
 */
record OutputTile(Window window, Envelope area, double distance, Envelope outer)
    implements Serializable {
  static OutputTile of(Window window, Envelope area, double distance, Tiling tiling) {
    OutputTile outputTile = new OutputTile(window, area, distance, new Envelope());
    outputTile.needs(tiling).forEach(outputTile.outer::expandToInclude);
    return outputTile;
  }

  /** Returns the boxes whose points it needs; a crowded tile is fitted to means instead. */
  List<Envelope> needs(Tiling tiling) {
    List<Envelope> boxes = new ArrayList<>();
    for (Square tile : tiling.tilesAt(area)) {
      if (!tiling.isCrowded(tile)) {
        boxes.add(tiling.reach(tile));
      }
    }
    if (distance > 0) {
      Envelope near = area.copy();
      near.expandBy(distance);
      boxes.add(near);
    }
    return boxes;
  }
}
