package io.terrafit.core.internal.tool.fill;

import io.terrafit.core.internal.numeric.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One void.
 *
 * @param distances from each cell to the nearest valid one
 * @param deepest the cell for which that is greatest
 * @param open whether it touches the raster's edge
 */
record Gap(Cells cells, float[] distances, int deepest, boolean open) {
  /** The neighbours that come earlier row by row; their opposites come later. */
  private static final int[][] EARLIER = {{-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

  /** Lengths within this factor count as equal, or the curve of the Earth would break every tie. */
  static final double ALIKE = 1.001;

  static final int[][] SIDES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

  /** Measures a void of ground that has some valid cell. */
  static Gap of(Cells cells, HeightView ground) {
    float[] distances = distances(cells, ground);
    int deepest = 0;
    for (int i = 0; i < distances.length; i++) {
      deepest = distances[i] > ALIKE * distances[deepest] ? i : deepest;
    }
    return new Gap(cells, distances, deepest, touchesEdge(cells, ground));
  }

  /** Splits the empty cells, given by their index, into voids, and clears the set. */
  static List<Cells> split(BitSet empty, int columns, int rows, Runnable watch) {
    List<Cells> voids = new ArrayList<>();
    IntList found = new IntList();
    for (int seed = empty.nextSetBit(0); seed >= 0; seed = empty.nextSetBit(seed)) {
      empty.clear(seed);
      found.clear();
      found.add(seed);
      for (int done = 0; done < found.size(); done++) {
        if (done % 65_536 == 0) {
          watch.run();
        }
        for (int[] side : SIDES) {
          int column = found.get(done) % columns + side[0];
          int row = found.get(done) / columns + side[1];
          int cell = row * columns + column;
          if (column >= 0 && column < columns && row >= 0 && row < rows && empty.get(cell)) {
            empty.clear(cell);
            found.add(cell);
          }
        }
      }
      voids.add(Cells.of(found.toArray(), columns));
    }
    return voids;
  }

  static boolean touchesEdge(Cells cells, HeightView ground) {
    for (int i = 0; i < cells.size(); i++) {
      if (!ground.holds(cells.column(i) - 1, cells.row(i) - 1)
          || !ground.holds(cells.column(i) + 1, cells.row(i) + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the greatest distance from valid ground. */
  double depth() {
    return distances[deepest];
  }

  /** Returns the class of size: depths up to 1, up to 2, up to 4 and so on. */
  int octave() {
    return Math.max(0, Math.getExponent(depth() / ALIKE) + 1);
  }

  /** Returns the cells that may have a valid neighbour. */
  int[] shore(HeightView ground) {
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] < ALIKE * Math.max(ground.width(cells.row(i)), ground.height()))
        .toArray();
  }

  /** Hands the way to the nearest valid cell from neighbour to neighbour, down and then up. */
  private static float[] distances(Cells cells, HeightView ground) {
    int size = cells.size();
    float[] squares = new float[size];
    Arrays.fill(squares, Float.POSITIVE_INFINITY);
    int[] ways = new int[2 * size];
    for (int step = 0; step < 2 * size; step++) {
      int i = step < size ? step : 2 * size - 1 - step;
      int sign = step < size ? 1 : -1;
      double width = ground.width(cells.row(i));
      for (int[] offset : EARLIER) {
        int dx = sign * offset[0];
        int dy = sign * offset[1];
        int other = cells.find(cells.column(i) + dx, cells.row(i) + dy);
        if (other >= 0 && Float.isFinite(squares[other])) {
          dx += ways[2 * other];
          dy += ways[2 * other + 1];
        } else if (!ground.isValid(cells.column(i) + dx, cells.row(i) + dy)) {
          continue;
        }
        double square = dx * width * dx * width + dy * ground.height() * dy * ground.height();
        if (square < squares[i]) {
          squares[i] = (float) square;
          ways[2 * i] = dx;
          ways[2 * i + 1] = dy;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      squares[i] = (float) Math.sqrt(squares[i]);
    }
    return squares;
  }
}
