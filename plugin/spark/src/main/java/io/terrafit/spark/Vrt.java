package io.terrafit.spark;

import io.terrafit.core.internal.raster.Block;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.core.internal.raster.Window;
import io.terrafit.formats.internal.crs.CrsText;
import io.terrafit.processes.internal.raster.Frame;
import java.util.List;
import java.util.Locale;

/** GDAL's virtual mosaic of one band's tiles. */
final class Vrt {
  private static final String HEAD =
      """
      <VRTDataset rasterXSize="%d" rasterYSize="%d">%s
        <GeoTransform>%s, %s, 0, %s, 0, %s</GeoTransform>
        <VRTRasterBand dataType="Float32" band="1">
          <NoDataValue>%s</NoDataValue>
      """;

  /** With its properties given, a tile is opened only when it is read. */
  private static final String SOURCE =
      """
          <SimpleSource>
            <SourceFilename relativeToVRT="1">%1$s</SourceFilename>
            <SourceBand>1</SourceBand>
            <SourceProperties RasterXSize="%2$d" RasterYSize="%3$d" DataType="Float32" \
      BlockXSize="%6$d" BlockYSize="%6$d"/>
            <SrcRect xOff="0" yOff="0" xSize="%2$d" ySize="%3$d"/>
            <DstRect xOff="%4$d" yOff="%5$d" xSize="%2$d" ySize="%3$d"/>
          </SimpleSource>
      """;

  private Vrt() {}

  static String of(Frame frame, int band, List<Window> tiles) {
    Grid grid = frame.grid();
    StringBuilder text = new StringBuilder(512);
    text.append(
        String.format(
            Locale.ROOT,
            HEAD,
            grid.columns(),
            grid.rows(),
            frame.crs().isKnown()
                ? "\n  <SRS>" + escaped(CrsText.shortest(frame.crs())) + "</SRS>"
                : "",
            grid.west(),
            grid.cellWidth(),
            grid.north(),
            -grid.cellHeight(),
            (double) Gridder.NODATA));
    for (Window tile : tiles) {
      text.append(
          String.format(
              Locale.ROOT,
              SOURCE,
              escaped(Names.relative(band, tile)),
              tile.width(),
              tile.height(),
              tile.column(),
              tile.row(),
              Block.SIDE));
    }
    return text.append("  </VRTRasterBand>\n</VRTDataset>\n").toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("\\p{Cntrl}", " ");
  }
}
