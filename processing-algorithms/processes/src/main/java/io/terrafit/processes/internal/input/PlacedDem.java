package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.raster.Dem;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.Places;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.locationtech.jts.geom.Geometry;

/**
 * A raster read whole, as it lies: it may be rotated or south-up.
 *
 * @param corners the map from column and row, counted from the outer corner, to east and north
 */
public record PlacedDem(
    String name, Dem dem, int validCells, AffineTransform corners, Crs crs, List<String> notes) {

  /** Programs round the largest float in many ways when they mark nodata with it. */
  private static final double BEYOND_HEIGHTS = 3.4e38;

  private static final double COMMON_NODATA = -9999;

  /** Returns the options of reading. */
  public static List<Option<?>> options() {
    return List.of(InputOptions.NODATA, InputOptions.CRS, InputOptions.OVERRIDE_CRS);
  }

  /** Reads the layer of a raster that fits in an array, and refuses one without a valid cell. */
  public static PlacedDem read(Layer layer, GridGeometry2D grid, Settings settings, Job job) {
    GridEnvelope2D range = grid.getGridRange2D();
    AffineTransform corners = CoverageLayer.cornersOf(grid);
    corners.translate(range.x, range.y);
    List<String> notes = new ArrayList<>(layer.notes());
    double[] middle = {range.width / 2.0, range.height / 2.0};
    corners.transform(middle, 0, middle, 0, 1);
    Places place = new Middle(new double[] {middle[0]}, new double[] {middle[1]});
    Crs crs =
        new CrsChoice(settings, InputOptions.CRS, settings.get(InputOptions.OVERRIDE_CRS))
            .of(layer, List.of(place), Crs.NONE, notes::add);

    Heights heights =
        new Heights(
            range.width * range.height, settings.find(InputOptions.NODATA).orElse(Double.NaN));
    layer.read(new int[0], heights, job);
    Dem dem = new Dem(range.width, range.height, heights.values);
    int valid = dem.validCells();
    if (valid == 0) {
      throw new BadInputException(
          "%s has no valid cell: all %,d are nodata. Check --band and the nodata value.",
          layer.name(), heights.values.length);
    }
    if (heights.suspects > 0) {
      notes.add(layer.name() + " has cells of -9999. If that means no data, give --nodata -9999.");
    }
    return new PlacedDem(layer.name(), dem, valid, corners, crs, notes);
  }

  private record Middle(double[] x, double[] y) implements Places {}

  /** Takes a raster's rows, which are its cells in order. */
  private static final class Heights implements RowSink {
    private final double[] values;
    private final double nodata;
    private int count;
    private int suspects;

    Heights(int cells, double nodata) {
      values = new double[cells];
      this.nodata = nodata;
    }

    @Override
    public void point(double x, double y, double z, double[] numbers) {
      boolean valid = Math.abs(z) < BEYOND_HEIGHTS && z != nodata && z != (float) nodata;
      suspects += valid && z == COMMON_NODATA ? 1 : 0;
      values[count] = valid ? z : Double.NaN;
      count++;
    }

    @Override
    public void geometry(Geometry geometry, double[] numbers) {
      throw new IllegalStateException("A raster's rows are points.");
    }

    @Override
    public void skip(String reason) {
      values[count] = Double.NaN;
      count++;
    }
  }
}
