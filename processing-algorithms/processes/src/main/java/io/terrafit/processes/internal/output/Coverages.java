package io.terrafit.processes.internal.output;

import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.processes.internal.crs.RasterLayout;
import java.awt.Color;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.util.HashMap;
import java.util.Map;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;

/** Wraps cells as coverages, with plain Java images so that no imaging library is linked to. */
public final class Coverages {
  private Coverages() {}

  /** Takes over floats or doubles that run row by row. */
  public static GridCoverage2D of(String name, RasterLayout layout, DataBuffer cells) {
    GridGeometry2D geometry =
        new GridGeometry2D(
            new GridEnvelope2D(0, 0, layout.columns(), layout.rows()),
            PixelInCell.CELL_CORNER,
            new AffineTransform2D(layout.corners()),
            layout.crs().system().orElse(DefaultEngineeringCRS.GENERIC_2D),
            null);
    // Writers and renderers read the property; other processes read the band's category.
    double nodata = Gridder.NODATA;
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, nodata);
    Category gap =
        new Category(
            Category.NODATA.getName(),
            new Color[] {new Color(0, true)},
            NumberRange.create(nodata, nodata));
    GridSampleDimension[] bands = {new GridSampleDimension(name, new Category[] {gap}, null)};
    return new GridCoverageFactory()
        .create(name, image(cells, layout), geometry, bands, null, properties);
  }

  private static RenderedImage image(DataBuffer cells, RasterLayout layout) {
    ColorModel grey =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            false,
            false,
            Transparency.OPAQUE,
            cells.getDataType());
    SampleModel model = grey.createCompatibleSampleModel(layout.columns(), layout.rows());
    return new BufferedImage(grey, Raster.createWritableRaster(model, cells, null), false, null);
  }
}
