package io.terrafit.core.internal.tool.simplify;

import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.raster.Dem;
import io.terrafit.core.internal.raster.Gridder;
import java.util.Arrays;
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
  private static final int TRIANGLE_BYTES = 110;

  /** With more, an array of three numbers a triangle could not grow again. */
  private static final int MOST_TRIANGLES = 400_000_000;

  /** How far a lone cell's triangle reaches from its centre, in cells. */
  private static final double LONE_REACH = 0.25;

  /** Simplifies a DEM, or refuses as soon as the mesh outgrows so many bytes of memory. */
  public static Simplified of(Dem dem, double tolerance, long memory, Job job) {
    long mostTriangles = Math.min(MOST_TRIANGLES, memory / TRIANGLE_BYTES);
    Job outlining = job.silent();
    Footprint footprint = new Footprint(dem, outlining);
    LatticeMesh mesh = new LatticeMesh(dem.columns(), dem.rows());
    new GreedyInsertion(mesh, dem, footprint, mostTriangles).run(outlining);
    Scan scan = new Scan(mesh);
    mesh.drop(
        triangle -> {
          scan.start(triangle);
          return !footprint.covers(scan);
        });

    Misfit misfit = new Misfit(dem, footprint, tolerance);
    new GreedyInsertion(mesh, dem, misfit, mostTriangles).run(job.stage("simplifying", 0.1, 0.9));

    int[] kept = IntStream.range(0, mesh.triangleCount()).filter(t -> !mesh.isDropped(t)).toArray();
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

  private static TriangleMesh extract(Dem dem, LatticeMesh mesh, int[] kept, int[] lone) {
    int[] numbers = new int[mesh.vertexCount()];
    Arrays.fill(numbers, -1);
    double[] xyz = new double[3 * mesh.vertexCount() + 9 * lone.length];
    int[] corners = new int[3 * (kept.length + lone.length)];
    int count = 0;
    for (int i = 0; i < 3 * kept.length; i++) {
      int edge = 3 * kept[i / 3] + i % 3;
      if (numbers[mesh.vertex(edge)] < 0) {
        numbers[mesh.vertex(edge)] = count;
        xyz[3 * count] = mesh.x(edge);
        xyz[3 * count + 1] = mesh.y(edge);
        xyz[3 * count + 2] = dem.at(mesh.x(edge), mesh.y(edge));
        count++;
      }
      corners[i] = numbers[mesh.vertex(edge)];
    }
    for (int i = 0; i < 3 * lone.length; i++) {
      int cell = lone[i / 3];
      int row = cell / dem.columns();
      xyz[3 * count] = cell % dem.columns() + (i % 3 == 1 ? LONE_REACH : 0);
      xyz[3 * count + 1] = row + (i % 3 == 2 ? LONE_REACH : 0);
      xyz[3 * count + 2] = dem.heights()[cell];
      corners[3 * kept.length + i] = count;
      count++;
    }
    return new TriangleMesh(Arrays.copyOf(xyz, 3 * count), corners);
  }
}
