package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.Surface;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.locationtech.jts.geom.Envelope;

/**
 * A partition of unity over the cells of a quadtree. A cell's weight fades out towards the centres
 * of its neighbours, and the cell is divided until few observations lie within that reach. Its
 * patch takes all of those, so the blend interpolates where the patches do. Cells are divided and
 * solved when first asked for; which thread does so makes no difference.
 */
final class PartitionOfUnity implements Surface {
  /**
   * How far a cell's weight reaches from its centre, in half sides, if it fades as slowly as it
   * can.
   */
  static final double FULL_REACH = 2;

  private static final int MOST_INSIDE = 48;

  /**
   * Half the side, in spacings, at which the cells of an even scatter are nearly full at full
   * reach.
   */
  private static final double USUAL_HALF = 1.4731;

  /** Solved patches take about 2 kB each; the oldest are forgotten. */
  private static final int MOST_KEPT = 16_384;

  private final ClusterTree tree;
  private final double reach;
  private final Solver solver;
  private final Cell root;
  private final Queue<Cell> solved = new ArrayDeque<>();

  /** Takes the box around the tree's leaves and the typical distance between them. */
  PartitionOfUnity(ClusterTree tree, Envelope bounds, double spacing, double reach, Solver solver) {
    this.reach = reach;
    this.tree = tree;
    this.solver = solver;
    // Wide, so that cells grow away from the data, and off centre, so that a lattice has no ties.
    double side = Math.max(bounds.getWidth(), bounds.getHeight());
    double half =
        Math.scalb(
            USUAL_HALF * spacing * (FULL_REACH / reach), Math.getExponent(1 + side / spacing) + 1);
    root = new Cell(bounds.centre().x + 0.0713 * half, bounds.centre().y + 0.0419 * half, half);
  }

  @Override
  public double heightAt(double x, double y) {
    return new Blend().at(x, y);
  }

  /** Goes along the Z-order curve, so that scattered places find their patches still solved. */
  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    long[] keys = new long[heights.length];
    Arrays.setAll(keys, i -> ZOrder.key(step(x[i] - root.x), step(y[i] - root.y)));
    Blend blend = new Blend();
    for (int i : ZOrder.sort(keys)) {
      heights[i] = blend.at(x[i], y[i]);
    }
  }

  private int step(double fromCentre) {
    return (int) (Math.max(0, Math.min(1.999, 1 + fromCentre / root.half)) * (1 << 14));
  }

  private void keep(Cell cell) {
    synchronized (solved) {
      solved.add(cell);
      if (solved.size() > MOST_KEPT) {
        solved.remove().patch = null;
      }
    }
  }

  /** Solves the patch for a square, in the memory of the given system. */
  @FunctionalInterface
  interface Solver {
    Surface solve(double x, double y, double reach, LocalSystem system);
  }

  /** Sums the weighted patches at one place after another. For one thread. */
  private final class Blend {
    private final LocalSystem system = new LocalSystem();

    /** The undivided cells that reach the place; the divided ones that do wait in the other. */
    private Cell[] reaching = new Cell[16];

    private Cell[] waiting = new Cell[16];

    double at(double x, double y) {
      // Outside the root, the weights are those of the nearest place in it.
      double insideX = Math.max(root.x - root.half, Math.min(root.x + root.half, x));
      double insideY = Math.max(root.y - root.half, Math.min(root.y + root.half, y));
      double sum = 0;
      double weights = 0;
      for (int k = gather(insideX, insideY) - 1; k >= 0; k--) {
        Cell cell = reaching[k];
        double weight = fade((insideX - cell.x) / cell.half) * fade((insideY - cell.y) / cell.half);
        sum += weight * cell.patch(system).heightAt(x, y);
        weights += weight;
      }
      return sum / weights;
    }

    private int gather(double x, double y) {
      int found = 0;
      int open = 1;
      waiting[0] = root;
      while (open > 0) {
        if (Math.max(found, open) + 4 > waiting.length) {
          waiting = Arrays.copyOf(waiting, 2 * waiting.length);
          reaching = Arrays.copyOf(reaching, waiting.length);
        }
        open--;
        Cell cell = waiting[open];
        Cell[] quarters = cell.quarters();
        if (quarters.length == 0) {
          reaching[found] = cell;
          found++;
        }
        double within = reach * cell.half / 2;
        for (Cell quarter : quarters) {
          if (Math.abs(x - quarter.x) < within && Math.abs(y - quarter.y) < within) {
            waiting[open] = quarter;
            open++;
          }
        }
      }
      return found;
    }

    private double fade(double halfSides) {
      double t = 1 - Math.abs(halfSides) / reach;
      return t * t * (3 - 2 * t);
    }
  }

  /** A square, by its centre and half its side. */
  @SuppressWarnings("PMD.AvoidUsingVolatile") // read for every place, set under the lock
  private final class Cell {
    private final double x;
    private final double y;
    private final double half;
    private volatile Cell[] quarters;
    private volatile Surface patch;

    Cell(double x, double y, double half) {
      this.x = x;
      this.y = y;
      this.half = half;
    }

    Cell[] quarters() {
      Cell[] known = quarters;
      return known == null ? divideOnce() : known;
    }

    private synchronized Cell[] divideOnce() {
      Cell[] known = quarters;
      if (known == null) {
        boolean crowded =
            tree.count(ClusterTree.ROOT, x, y, reach * half, MOST_INSIDE) > MOST_INSIDE;
        known = new Cell[crowded ? 4 : 0];
        for (int k = 0; k < known.length; k++) {
          known[k] = new Cell(x + half * (k % 2 - 0.5), y + half * (k < 2 ? -0.5 : 0.5), half / 2);
        }
        quarters = known;
      }
      return known;
    }

    Surface patch(LocalSystem system) {
      Surface known = patch;
      return known == null ? solveOnce(system) : known;
    }

    /** Tuning counts the work, which must not depend on the threads. */
    private synchronized Surface solveOnce(LocalSystem system) {
      Surface known = patch;
      if (known == null) {
        known = solver.solve(x, y, reach * half, system);
        patch = known;
        keep(this);
      }
      return known;
    }
  }
}
