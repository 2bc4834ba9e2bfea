package io.terrafit.core.internal.tool.simplify;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.IntList;
import io.terrafit.core.internal.raster.Dem;
import io.terrafit.core.internal.spatial.mesh.GrowingMesh;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Inserts the most urgent flaw until none is left. Urgencies within a few percent share a bucket,
 * which spares a heap. Small triangles wait for the turn of their tile, so that the cells being
 * scanned stay in the processor's cache.
 */
final class GreedyInsertion {
  /** What is left of a float's bits gives sixteen buckets for each doubling. */
  private static final int SHIFT = 19;

  private static final int BUCKETS = 1 << 31 - SHIFT;

  private static final int TILE = 256;

  /** Twice the area, in cells, below which a triangle is small. */
  private static final int SMALL = 1024;

  /** Cells scanned between two looks at the job. */
  private static final long PATIENCE = 1 << 20;

  private final GrowingMesh mesh;
  private final Flaw.Finder finder;
  private final long mostTriangles;
  private final Scan scan;
  private final Flaw flaw = new Flaw();

  private final int tilesAcross;

  /** Triangles by bucket and then by tile. An entry is stale if its triangle has since changed. */
  private final IntList[] stacks;

  private int tile;
  private int highest;
  private long work;

  /** The bucket, column and row of each triangle's flaw; bucket 0 holds none. */
  private int[] flaws = new int[0];

  GreedyInsertion(GrowingMesh mesh, Dem dem, Flaw.Finder finder, long mostTriangles) {
    this.mesh = mesh;
    this.finder = finder;
    this.mostTriangles = mostTriangles;
    scan = new Scan(mesh);
    tilesAcross = dem.columns() / TILE + 1;
    stacks = new IntList[BUCKETS + tilesAcross * (dem.rows() / TILE + 1)];
    Arrays.setAll(stacks, stack -> new IntList());
  }

  /** Mends all triangles but some that have been detached. */
  void run(BitSet detached, Job job) {
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      job.checkCancelled();
      if (!detached.get(triangle)) {
        examine(triangle);
      }
    }
    int tiles = stacks.length - BUCKETS;
    for (tile = 0; tile < tiles; tile++) {
      for (int i = 0; i < stacks[BUCKETS + tile].size(); i++) {
        enqueue(stacks[BUCKETS + tile].get(i));
      }
      drain(job);
      job.progress((tile + 1.0) / tiles);
    }
  }

  private void drain(Job job) {
    while (highest > 0) {
      if (stacks[highest].size() == 0) {
        highest--;
        continue;
      }
      int triangle = stacks[highest].removeLast();
      if (flaws[3 * triangle] == highest) {
        requireRoom();
        mesh.insert(flaws[3 * triangle + 1], flaws[3 * triangle + 2], triangle, this::examine);
      }
      if (work > PATIENCE) {
        work = 0;
        job.checkCancelled();
      }
    }
  }

  private void requireRoom() {
    if (mesh.triangleCount() > mostTriangles) {
      throw new BadInputException(
          "The mesh needs more than the %,d triangles that fit in memory. %s, or raise -Xmx in"
              + " JAVA_OPTS.",
          mostTriangles,
          finder instanceof Footprint
              ? "Fill the voids first, cut the raster into parts"
              : "Give a larger --tolerance, cut the raster into parts");
    }
  }

  private void examine(int triangle) {
    scan.start(triangle);
    flaw.clear();
    double urgency = finder.find(scan, flaw);
    work += scan.doubleArea() + scan.bottom() - scan.top();
    int bucket = urgency > 0 ? Math.max(1, Float.floatToIntBits((float) urgency) >> SHIFT) : 0;
    if (3 * mesh.triangleCount() > flaws.length) {
      flaws = Arrays.copyOf(flaws, 3 * (mesh.triangleCount() + mesh.triangleCount() / 2));
    }
    flaws[3 * triangle] = bucket;
    flaws[3 * triangle + 1] = flaw.column();
    flaws[3 * triangle + 2] = flaw.row();
    int own = flaw.row() / TILE * tilesAcross + flaw.column() / TILE;
    if (bucket > 0 && own > tile && scan.doubleArea() < SMALL) {
      stacks[BUCKETS + own].add(triangle);
    } else {
      enqueue(triangle);
    }
  }

  private void enqueue(int triangle) {
    int bucket = flaws[3 * triangle];
    if (bucket > 0) {
      stacks[bucket].add(triangle);
      highest = Math.max(highest, bucket);
    }
  }
}
