package io.terrafit.core.internal.tool.simplify;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.raster.Dem;
import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.core.internal.spatial.mesh.GrowingMesh;
import io.terrafit.core.internal.spatial.mesh.MeshBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A DEM's mesh and how well it fits.
 *
 * @param mesh with the column as x and the row as y, counter-clockwise in those coordinates
 * @param misfit the DEM less the mesh at each cell, {@link Gridder#NODATA} at empty ones
 * @param loneCells how many valid cells got a triangle of their own
 */
public record Simplified(TriangleMesh mesh, float[] misfit, double largestMisfit, int loneCells) {
  /** The bytes that each cell takes beside its height. */
  public static final int CELL_BYTES = Float.BYTES + 1;

  /** The bytes that a triangle takes at the peak, while arrays grow or the mesh is copied. */
  private static final int TRIANGLE_BYTES = 116;

  /** With more, an array of three numbers a triangle could not grow again. */
  private static final int MOST_TRIANGLES = 400_000_000;

  /** How far a lone cell's triangle reaches from its centre, in cells. */
  private static final double LONE_REACH = 0.25;

  /** Simplifies a DEM, or refuses as soon as the mesh outgrows so many bytes of memory. */
  public static Simplified of(Dem dem, double tolerance, long memory, Job job) {
    long mostTriangles = Math.min(MOST_TRIANGLES, memory / TRIANGLE_BYTES);
    Job outlining = job.silent();
    Footprint footprint = new Footprint(dem, outlining);
    // Two triangles whose corners lie just outside the raster.
    double[] x = {-1, dem.columns(), dem.columns(), -1};
    double[] y = {-1, -1, dem.rows(), dem.rows()};
    GrowingMesh mesh = new GrowingMesh(x, y, new int[] {2, 0, 1, 0, 2, 3});
    BitSet outside = new BitSet();
    new GreedyInsertion(mesh, dem, footprint, mostTriangles).run(outside, outlining);
    Scan scan = new Scan(mesh);
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      scan.start(triangle);
      outside.set(triangle, !footprint.covers(scan));
    }
    outside.stream().forEach(mesh::detach);

    Misfit misfit = new Misfit(dem, footprint, tolerance);
    new GreedyInsertion(mesh, dem, misfit, mostTriangles)
        .run(outside, job.stage("simplifying", 0.1, 0.9));

    int[] kept = IntStream.range(0, mesh.triangleCount()).filter(t -> !outside.get(t)).toArray();
    int[] lone = footprint.loneCells();
    float[] raster = new float[dem.heights().length];
    Arrays.fill(raster, Gridder.NODATA);
    Arrays.stream(lone).forEach(cell -> raster[cell] = 0);
    double largest = 0;
    for (int triangle : kept) {
      job.checkCancelled();
      scan.start(triangle);
      largest = Math.max(largest, misfit.draw(scan, raster));
    }
    return new Simplified(extract(dem, mesh, kept, lone), raster, largest, lone.length);
  }

  private static TriangleMesh extract(Dem dem, GrowingMesh mesh, int[] kept, int[] lone) {
    MeshBuilder result =
        new MeshBuilder(mesh.vertexCount() + 3 * lone.length, kept.length + lone.length);
    for (int i = 0; i < 3 * kept.length; i++) {
      int vertex = mesh.origin(3 * kept[i / 3] + i % 3);
      double x = mesh.x(vertex);
      double y = mesh.y(vertex);
      result.add(vertex, x, y, dem.at((int) x, (int) y));
    }
    for (int i = 0; i < 3 * lone.length; i++) {
      int cell = lone[i / 3];
      int row = cell / dem.columns();
      double x = cell % dem.columns() + (i % 3 == 1 ? LONE_REACH : 0);
      double y = row + (i % 3 == 2 ? LONE_REACH : 0);
      result.add(mesh.vertexCount() + i, x, y, dem.heights()[cell]);
    }
    return result.build();
  }
}
