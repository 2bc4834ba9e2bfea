package io.terrafit.core.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import java.util.Locale;

/** The memory and disk, in bytes, that the rasters of a run may take. */
public record Room(long memory, long disk) {
  /** The longest array that every JVM allocates. */
  private static final double LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** The rest of the heap is left to the fit and to the writers. */
  private static final double HEAP_SHARE = 0.5;

  /** Returns the room in this JVM, with this much free disk. */
  public static Room inThisHeap(long disk) {
    return new Room((long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE), disk);
  }

  /**
   * Refuses a grid whose rasters would not fit, naming a cell size that would.
   *
   * @param hint a further sentence for the message, or nothing
   */
  public void require(Grid grid, int rasters, String hint) {
    double bytesEach = (double) Float.BYTES * Math.max(1, rasters);
    double mostCells = Math.min(LONGEST_ARRAY, Math.min(memory, disk) / bytesEach);
    if (grid.cells() <= mostCells) {
      return;
    }
    throw new BadInputException(
        "A grid of %,d x %,d cells of %s needs %s, but %s. Use --cell %s or more, or a smaller"
            + " --extent.%s",
        grid.columns(),
        grid.rows(),
        Option.format(grid.cellWidth()),
        size(grid.cells() * bytesEach),
        shortage(mostCells),
        Option.format(workableCell(grid, Math.max(4, mostCells))),
        hint.isEmpty() ? "" : " " + hint);
  }

  private String shortage(double mostCells) {
    if (mostCells == LONGEST_ARRAY) {
      return "one raster holds at most 2 billion cells";
    }
    return disk < memory
        ? "only " + size(disk) + " of disk is free"
        : "only " + size(memory) + " of memory can be spared";
  }

  private static double workableCell(Grid grid, double mostCells) {
    double width = grid.columns() * grid.cellWidth();
    double height = grid.rows() * grid.cellHeight();
    double cell = CellSize.atLeast(grid.cellWidth());
    while ((Math.ceil(width / cell) + 1) * (Math.ceil(height / cell) + 1) > mostCells) {
      cell = CellSize.atLeast(1.5 * cell);
    }
    return cell;
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.1f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
  }
}
