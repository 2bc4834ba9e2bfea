package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.raster.WholeRaster;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.output.Coverages;
import io.terrafit.processes.internal.output.RasterSink;
import io.terrafit.processes.internal.output.Table;
import io.terrafit.processes.internal.raster.Frame;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Takes the wanted outputs of a run. The job is for front ends that write them out at once. */
public interface Results {
  void raster(Output output, GridCoverage2D coverage, Job job);

  /** Begins a raster that comes in blocks. Unless a front end knows better, it is held whole. */
  default RasterSink raster(Output output, Frame frame) {
    WholeRaster whole = new WholeRaster(frame.grid());
    return new RasterSink(
        whole,
        (range, job) ->
            raster(
                output,
                Coverages.of(output.name(), whole.cells(), frame.grid(), frame.crs()),
                job));
  }

  void features(Output output, SimpleFeatureCollection features, Job job);

  void mesh(Output output, TriangleMesh mesh, Crs crs, Job job);

  /** Takes a mesh with values, which only front ends that write files have a place for. */
  default void meshWithValues(Output output, Mesh mesh, Crs crs, Job job) {
    mesh(output, mesh.triangles(), crs, job);
  }

  void table(Output output, Table table, Job job);
}
