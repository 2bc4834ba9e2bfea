package io.terrafit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.cli.OneMachine;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.formats.internal.Inputs;
import io.terrafit.processes.internal.crs.RasterLayout;
import io.terrafit.processes.internal.input.GridLayer;
import java.awt.image.BandedSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The job's folder and the command's raster of the same input, side by side. */
record Outputs(Path tiled, Path whole) {
  static Outputs in(Path folder) {
    return new Outputs(folder.resolve("tiles & more"), folder.resolve("whole.tif"));
  }

  void fitOnOneMachine(List<Path> files, List<String> options) {
    OneMachine.run(Run.words("fit", files, "-o", whole, "--no-styles", options));
  }

  Path whole(String band) {
    return band.equals("surface") ? whole : whole.resolveSibling("whole.error.tif");
  }

  List<Path> tiles(String band) throws IOException {
    try (Stream<Path> files = Files.list(tiled.resolve(band))) {
      return files.sorted().toList();
    }
  }

  /** Checks every cell of a band, where the name of each tile says that it lies. */
  void assertSameCells(String band) throws IOException {
    Raster expected = read(whole(band));
    float[] found = new float[expected.getWidth() * expected.getHeight()];
    Arrays.fill(found, Gridder.NODATA);
    for (Path file : tiles(band)) {
      String[] place = file.getFileName().toString().split("\\D+");
      int first = Integer.parseInt(place[1]) * expected.getWidth() + Integer.parseInt(place[2]);
      Raster tile = read(file);
      float[] cells = cells(tile);
      assertThat(hasValue(cells)).as("%s has a value", file).isTrue();
      for (int row = 0; row < tile.getHeight(); row++) {
        System.arraycopy(
            cells,
            row * tile.getWidth(),
            found,
            first + row * expected.getWidth(),
            tile.getWidth());
      }
    }
    assertThat(hasValue(found)).isTrue();
    assertThat(Arrays.mismatch(found, cells(expected)))
        .as("the first cell of %s that differs", band)
        .isEqualTo(-1);
  }

  private static boolean hasValue(float... cells) {
    for (float cell : cells) {
      if (cell != Gridder.NODATA) {
        return true;
      }
    }
    return false;
  }

  private static float[] cells(Raster raster) {
    return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (float[]) null);
  }

  private static Raster read(Path file) {
    GridLayer layer = Inputs.openRaster(file, Settings.NONE);
    RasterLayout layout = layer.layout();
    WritableRaster raster =
        Raster.createWritableRaster(
            new BandedSampleModel(DataBuffer.TYPE_FLOAT, layout.columns(), layout.rows(), 1), null);
    layer.readRows(
        (y, row) -> {
          Arrays.setAll(row, x -> Double.isNaN(row[x]) ? Gridder.NODATA : row[x]);
          raster.setSamples(0, y, row.length, 1, 0, row);
        },
        Job.unattended());
    return raster;
  }
}
