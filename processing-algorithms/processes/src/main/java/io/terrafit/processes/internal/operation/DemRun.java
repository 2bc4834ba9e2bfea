package io.terrafit.processes.internal.operation;

import static io.terrafit.processes.internal.output.Report.count;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.raster.Room;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.PlacedDem;
import io.terrafit.processes.internal.operation.Description.Group;
import io.terrafit.processes.internal.output.Coverages;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.awt.image.DataBuffer;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;

/**
 * What the operations on one DEM share: the DEM, read whole, and the report that they fill.
 *
 * @param spareMemory the bytes left once the cells have theirs
 */
record DemRun(PlacedDem input, Report report, long spareMemory) {
  static final Input DEM = new Input("dem", Input.Kind.RASTER, true, "A raster of heights.");

  static final Group INPUT = new Group("Input raster", false, PlacedDem.options());

  /** The share of a run's progress at which reading ends, and at which writing begins. */
  static final double READ = 0.1;

  static final double COMPUTED = 0.85;

  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** Reads the DEM, unless its header shows that with so many more bytes a cell it cannot fit. */
  static DemRun start(Description description, Request request, int cellBytes, Job job) {
    GridGeometry2D grid = request.grid(DEM).orElseThrow();
    Layer layer = request.layers(DEM).get(0);
    int columns = grid.getGridRange2D().width;
    int rows = grid.getGridRange2D().height;
    long cells = (long) columns * rows;
    long memory = Math.min(job.memory(), Room.inThisHeap(request.freeDisk()).memory());
    long most = Math.min(LONGEST_ARRAY, memory / (Double.BYTES + cellBytes));
    if (cells > most) {
      throw new BadInputException(
          "%s has %,d x %,d cells, but at most %,d fit in memory. Cut it into parts%s.",
          layer.name(),
          columns,
          rows,
          most,
          cells > LONGEST_ARRAY ? "" : ", or raise -Xmx in JAVA_OPTS");
    }
    PlacedDem input =
        PlacedDem.read(layer, grid, request.settings(), job.stage("reading", 0, READ));
    Report report = new Report(description.id());
    long empty = cells - input.validCells();
    report.say(
        "Input", "%s: %,d x %s, %,d empty", input.name(), columns, count(rows, "cell"), empty);
    report.put(
        "dem",
        Json.object(
            "name",
            input.name(),
            "columns",
            columns,
            "rows",
            rows,
            "valid",
            input.validCells(),
            "empty",
            empty,
            "crs",
            input.crs()));
    report.put(
        "parameters",
        request.settings().only(description.options()).with(request.settings()).asMap());
    input.notes().forEach(report::note);
    return new DemRun(input, report, memory - cells * (Double.BYTES + cellBytes));
  }

  /** Takes over floats or doubles as an output on the DEM's own grid. */
  GridCoverage2D coverage(Output output, DataBuffer cells) {
    return Coverages.of(output.name(), cells, input.dem().columns(), input.corners(), input.crs());
  }

  Report finish(Job job) {
    job.stage("finishing", 0.99, 1).progress(1);
    return report;
  }
}
