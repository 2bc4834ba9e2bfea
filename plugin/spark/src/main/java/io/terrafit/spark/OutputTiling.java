package io.terrafit.spark;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.raster.Block;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.internal.raster.Window;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.store.SurveySummary;
import io.terrafit.processes.internal.raster.Extents;
import io.terrafit.processes.internal.raster.GridOptions;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Cuts a grid into output tiles. The cut follows the data and the options, never the cluster. */
final class OutputTiling {
  private static final int MOST_OUTPUT_TILES = 250_000;

  /**
   * The engine's tiles along an output tile's edge are fitted by its neighbours too, so an output
   * tile may have between so many. Within that range a survey makes enough tasks for a cluster.
   */
  private static final int FEWEST_TILES = 128;

  private static final int MOST_TILES = 512;
  private static final int FEWEST_OUTPUT_TILES = 256;

  /** A box grows by this share of a cell against rounding, and of itself if its edges bend. */
  private static final double SLACK = 0.01;

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final Grid grid;
  private final PlaceMap toPlane;
  private final Tiling tiling;
  private final Settings settings;
  private final Geometry hull;
  private final int mostTiles;

  OutputTiling(
      Grid grid, PlaceMap toPlane, SurveySummary summary, Tiling tiling, Settings settings) {
    this.grid = grid;
    this.toPlane = toPlane;
    this.tiling = tiling;
    this.settings = settings;
    PointTable rim = summary.outermost();
    hull = Hull.of(rim.column(PointTable.X), rim.column(PointTable.Y)).buffer(summary.spacing());
    mostTiles =
        Math.max(FEWEST_TILES, Math.min(MOST_TILES, tiling.tiles().size() / FEWEST_OUTPUT_TILES));
  }

  /**
   * Returns the squares of so many cells, row by row, or refuses a grid that has too many.
   *
   * @param hint a further sentence for that message, or nothing
   */
  static List<Window> squares(Grid grid, int side, String hint) {
    double count =
        Math.ceil((double) grid.columns() / side) * Math.ceil((double) grid.rows() / side);
    if (count > MOST_OUTPUT_TILES || Math.max(grid.columns(), grid.rows()) > Integer.MAX_VALUE) {
      throw new BadInputException(
          "A grid of %,d x %,d cells of %s makes %,.0f tiles, but a job takes at most %,d. Use a"
              + " larger --cell or --tile-cells, or a smaller --extent.%s",
          grid.columns(),
          grid.rows(),
          Option.format(grid.cellWidth()),
          count,
          MOST_OUTPUT_TILES,
          hint.isEmpty() ? "" : " " + hint);
    }
    List<Window> squares = new ArrayList<>();
    for (long row = 0; row < grid.rows(); row += side) {
      for (long column = 0; column < grid.columns(); column += side) {
        int width = (int) Math.min(side, grid.columns() - column);
        squares.add(new Window(column, row, width, (int) Math.min(side, grid.rows() - row)));
      }
    }
    return squares;
  }

  /** Halves windows until none has too many points, and drops those outside the mask's hull. */
  List<OutputTile> from(List<Window> windows) {
    List<OutputTile> outputTiles = new ArrayList<>();
    windows.forEach(window -> add(window, outputTiles));
    return outputTiles;
  }

  private void add(Window window, List<OutputTile> outputTiles) {
    Envelope area = area(window);
    boolean inHull = settings.get(GridOptions.MASK) == GridOptions.MaskKind.HULL;
    if (area.isNull() || inHull && !hull.intersects(GEOMETRIES.toGeometry(area))) {
      return;
    }
    int longer = Math.max(window.width(), window.height());
    if (longer == 1 || tiling.tilesAt(area).size() <= mostTiles) {
      double distance = settings.find(GridOptions.MAX_DISTANCE).orElse(0.0);
      outputTiles.add(OutputTile.of(window, area, distance, tiling));
      return;
    }
    // At whole blocks where there are several, so that no file is mostly padding.
    int blocks = (longer + Block.SIDE - 1) / Block.SIDE;
    int half = blocks > 2 ? blocks / 2 * Block.SIDE : longer / 2;
    long column = window.column();
    long row = window.row();
    if (window.width() == longer) {
      add(new Window(column, row, half, window.height()), outputTiles);
      add(new Window(column + half, row, longer - half, window.height()), outputTiles);
    } else {
      add(new Window(column, row, window.width(), half), outputTiles);
      add(new Window(column, row + half, window.width(), longer - half), outputTiles);
    }
  }

  /** Returns a local box around the centres of a window's cells; null if none has a place. */
  private Envelope area(Window window) {
    Envelope box =
        new Envelope(
            grid.centreX(window.column()),
            grid.centreX(window.column() + window.width() - 1),
            grid.centreY(window.row()),
            grid.centreY(window.row() + window.height() - 1));
    box.expandBy(SLACK * grid.cellWidth());
    if (!PlaceMap.IDENTITY.equals(toPlane)) {
      box = Extents.mapped(box, toPlane);
      box.expandBy(SLACK * box.maxExtent());
    }
    LocalOrigin origin = tiling.domain().origin();
    box.translate(-origin.x(), -origin.y());
    return box;
  }
}
