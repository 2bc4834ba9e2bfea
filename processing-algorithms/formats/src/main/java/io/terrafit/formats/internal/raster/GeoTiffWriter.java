package io.terrafit.formats.internal.raster;

import io.terrafit.core.Job;
import io.terrafit.formats.internal.crs.CrsText;
import io.terrafit.formats.internal.crs.GeoKeys;
import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.CRS;

/**
 * Writes a coverage of one band as a tiled, deflated GeoTIFF. Tiles are pulled and compressed on
 * the job's threads, which the writer in GeoTools cannot do. Doubles stay doubles; all else is
 * float.
 */
public final class GeoTiffWriter {
  private static final int TILE_SIDE = 256;
  private static final int BATCH = 64;

  private final GridCoverage2D coverage;
  private final RenderedImage image;
  private final int sampleBytes;
  private final int side;
  private final double nodata;

  public GeoTiffWriter(GridCoverage2D coverage) {
    if (coverage.getNumSampleDimensions() != 1) {
      throw new IllegalArgumentException("Only coverages of one band are written.");
    }
    this.coverage = coverage;
    image = coverage.getRenderedImage();
    sampleBytes =
        image.getSampleModel().getDataType() == DataBuffer.TYPE_DOUBLE ? Double.BYTES : Float.BYTES;
    // An image that computes its tiles on demand is asked for each just once.
    int own = image.getTileWidth();
    side = own == image.getTileHeight() && (own == 128 || own == 512) ? own : TILE_SIDE;
    double declared = nodata(coverage);
    nodata = sampleBytes == Float.BYTES ? (float) declared : declared;
  }

  /** Writes into an existing, empty file. */
  public void write(Path file, Job job) throws IOException {
    write(file, TiledTiff.CLASSIC_LIMIT, job);
  }

  /** Writes BigTIFF if the tiles take more bytes than the limit. */
  void write(Path file, long classicLimit, Job job) throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      TiledTiff tiff = new TiledTiff(out, image.getWidth(), image.getHeight(), side, sampleBytes);
      int count = tiff.tileCount();
      for (int first = 0; first < count; first += BATCH) {
        int start = first;
        List<TiffTile> tiles =
            job.map(Math.min(BATCH, count - first), i -> encode(start + i, tiff.across()));
        for (int i = 0; i < tiles.size(); i++) {
          tiff.append(first + i, tiles.get(i));
        }
        job.progress((double) (first + tiles.size()) / count);
      }
      Optional<CoordinateReferenceSystem> crs =
          Optional.of(coverage.getCoordinateReferenceSystem2D()).filter(CrsText::isOnEarth);
      tiff.finish(nodata, corners(), crs.map(GeoKeys::of), classicLimit);
    }
  }

  /** Returns the value that marks a coverage's gaps, or NaN if it names none. */
  public static double nodata(GridCoverage2D coverage) {
    NoDataContainer property = CoverageUtilities.getNoDataProperty(coverage);
    if (property != null) {
      return property.getAsSingleValue();
    }
    double[] values = coverage.getSampleDimension(0).getNoDataValues();
    return values == null || values.length == 0 ? Double.NaN : values[0];
  }

  /** Compresses a tile; NaN cells become nodata. */
  private TiffTile encode(int index, int across) {
    int left = index % across * side;
    int top = index / across * side;
    Rectangle area =
        new Rectangle(
            image.getMinX() + left,
            image.getMinY() + top,
            Math.min(side, image.getWidth() - left),
            Math.min(side, image.getHeight() - top));
    double[] cells =
        image.getData(area).getSamples(area.x, area.y, area.width, area.height, 0, (double[]) null);
    float[] floats = new float[cells.length];
    boolean hasNaN = false;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Double.isNaN(cells[i]) ? nodata : cells[i];
      floats[i] = (float) cells[i];
      hasNaN |= Double.isNaN(cells[i]);
    }
    return sampleBytes == Float.BYTES
        ? TiffTile.of(floats, area.width, side, hasNaN)
        : TiffTile.of(cells, area.width, side, hasNaN);
  }

  private AffineTransform corners() {
    AffineTransform t =
        new AffineTransform(
            (AffineTransform)
                coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT));
    t.translate(image.getMinX(), image.getMinY());
    CoordinateReferenceSystem crs = coverage.getCoordinateReferenceSystem2D();
    if (CrsText.isOnEarth(crs) && CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
      t.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
    }
    return t;
  }
}
