package io.terrafit.cli.internal.style;

import io.terrafit.core.Job;
import io.terrafit.formats.internal.raster.GeoTiffWriter;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.DoubleSummaryStatistics;
import org.geotools.coverage.grid.GridCoverage2D;

/** Goes through the cells of a coverage that have a value, without copying it. */
public final class Cells {
  private Cells() {}

  public static DoubleSummaryStatistics range(GridCoverage2D coverage, Job job) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    forEach(coverage, (column, row, value) -> range.accept(value), job);
    return range;
  }

  public static void forEach(GridCoverage2D coverage, Visitor visitor, Job job) {
    RenderedImage image = coverage.getRenderedImage();
    Rectangle whole =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    float nodata = (float) GeoTiffWriter.nodata(coverage);
    for (int down = 0; down < image.getNumYTiles(); down++) {
      for (int across = 0; across < image.getNumXTiles(); across++) {
        Raster tile = image.getTile(image.getMinTileX() + across, image.getMinTileY() + down);
        visit(tile, whole, nodata, visitor, job);
      }
    }
  }

  private static void visit(Raster tile, Rectangle whole, float nodata, Visitor visitor, Job job) {
    Rectangle part = tile.getBounds().intersection(whole);
    double[] values = new double[part.width];
    for (int y = part.y; y < part.y + part.height; y++) {
      job.checkCancelled();
      tile.getSamples(part.x, y, part.width, 1, 0, values);
      for (int i = 0; i < values.length; i++) {
        if (Double.isFinite(values[i]) && (float) values[i] != nodata) {
          visitor.visit(part.x - whole.x + i, y - whole.y, values[i]);
        }
      }
    }
  }

  /** Takes a cell, counted from the image's first. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int column, int row, double value);
  }
}
