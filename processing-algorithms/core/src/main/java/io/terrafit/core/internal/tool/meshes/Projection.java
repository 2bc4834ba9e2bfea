package io.terrafit.core.internal.tool.meshes;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.next;

import io.terrafit.core.Job;
import io.terrafit.core.internal.method.loop.ControlMesh;
import io.terrafit.core.internal.method.loop.LoopSurface;
import io.terrafit.core.internal.spatial.PointIndex;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds nearest points on a limit surface. From the nearest of many evenly spread seeds it descends
 * within a triangle by Gauss-Newton steps, and goes on in the neighbour if it ends on an edge.
 */
final class Projection {
  /** A coarse mesh gets about this many seeds, a fine one a few for each triangle. */
  private static final double SEEDS = 10_000;

  private static final int MOST_ROWS = 64;
  private static final int STARTS = 8;
  private static final int MOST_STEPS = 60;
  private static final int BATCH = 512;

  /** In barycentric coordinates: a shorter step ends a descent, a lesser share is on the edge. */
  private static final double SETTLED = 1e-9;

  private final LoopSurface surface;

  /** Each triangle has a triangular pattern of seeds, with this many rows. */
  private final int[] rows;

  private final int[] firstSeed;
  private final PointIndex seeds;

  Projection(LoopSurface surface, Job job) {
    this.surface = surface;
    int count = surface.mesh().triangleCount();
    double[] sizes = IntStream.range(0, count).mapToDouble(this::perimeter).toArray();
    double step = Math.sqrt(Arrays.stream(sizes).map(s -> s * s).sum() / Math.max(count, SEEDS));
    rows = new int[count];
    Arrays.setAll(rows, t -> Math.min(MOST_ROWS, 1 + (int) (sizes[t] / step)));
    firstSeed = new int[count + 1];
    Arrays.setAll(
        firstSeed, t -> t == 0 ? 0 : firstSeed[t - 1] + rows[t - 1] * (rows[t - 1] + 1) / 2);
    double[][] axes = new double[3][firstSeed[count]];
    job.forRanges(
        count,
        BATCH,
        (from, to) -> {
          LoopSurface.Evaluator evaluator = surface.evaluator();
          for (int seed = firstSeed[from]; seed < firstSeed[to]; seed++) {
            seed(seed).moveTo(evaluator);
            for (int k = 0; k < 3; k++) {
              axes[k][seed] = evaluator.value(k);
            }
          }
        });
    seeds = new PointIndex(axes);
  }

  /** Returns a new search, for one thread. */
  Search search() {
    return new Search();
  }

  private double perimeter(int triangle) {
    return IntStream.range(3 * triangle, 3 * triangle + 3)
        .mapToDouble(edge -> control(edge).minus(control(next(edge))).length())
        .sum();
  }

  private Vector control(int corner) {
    int v = surface.mesh().origin(corner);
    return new Vector(surface.control(v, 0), surface.control(v, 1), surface.control(v, 2));
  }

  private Spot seed(int seed) {
    int found = Arrays.binarySearch(firstSeed, seed);
    int triangle = found >= 0 ? found : -found - 2;
    int column = seed - firstSeed[triangle];
    int row = 0;
    while (column >= rows[triangle] - row) {
      column -= rows[triangle] - row;
      row++;
    }
    return new Spot(
        triangle, (column + 1.0 / 3) / rows[triangle], (row + 1.0 / 3) / rows[triangle]);
  }

  /** A place in a triangle, by the shares of its corners 1 and 2. */
  private record Spot(int triangle, double s, double t) {
    double share(int corner) {
      return corner == 0 ? Math.max(0, 1 - s - t) : corner == 1 ? s : t;
    }

    /** Returns the place a share of the way along a half-edge. */
    static Spot along(int edge, double share) {
      double[] shares = new double[3];
      shares[edge % 3] = 1 - share;
      shares[next(edge) % 3] = share;
      return new Spot(edge / 3, shares[1], shares[2]);
    }

    Spot towards(Spot other, double share) {
      return new Spot(
          triangle, (1 - share) * s + share * other.s, (1 - share) * t + share * other.t);
    }

    LoopSurface.Evaluator moveTo(LoopSurface.Evaluator evaluator) {
      return evaluator.at(triangle, share(0), s, t);
    }
  }

  /** Holds the scratch space and the last answer. */
  final class Search {
    private final LoopSurface.Evaluator evaluator = surface.evaluator();
    private final PointIndex.Search starts = seeds.search(STARTS);
    private final Set<Integer> visited = new HashSet<>();
    private Vector target;
    private double least;

    /** Returns the evaluator, moved to the point that is nearest to a place. */
    LoopSurface.Evaluator nearest(Vector place) {
      target = place;
      visited.clear();
      int found = starts.around(new double[] {place.x(), place.y(), place.z()});
      Spot best = seed(starts.index(0));
      least = offset(best).length();
      for (int rank = 0; rank < found; rank++) {
        best = walk(seed(starts.index(rank)), best);
      }
      return best.moveTo(evaluator);
    }

    double distance() {
      return least;
    }

    private Spot walk(Spot start, Spot bestSoFar) {
      Spot best = bestSoFar;
      Deque<Spot> open = new ArrayDeque<>();
      open.add(start);
      while (!open.isEmpty()) {
        Spot from = open.remove();
        if (visited.add(from.triangle())) {
          Spot end = descend(from);
          double distance = offset(end).length();
          if (distance < least) {
            least = distance;
            best = end;
          }
          addNeighbours(end, open);
        }
      }
      return best;
    }

    private void addNeighbours(Spot spot, Deque<Spot> open) {
      for (int corner = 0; corner < 3; corner++) {
        int twin = surface.mesh().twin(3 * spot.triangle() + corner);
        if (twin != ControlMesh.NONE && spot.share((corner + 2) % 3) < SETTLED) {
          open.add(Spot.along(twin, Math.min(1, spot.share(corner))));
        }
      }
    }

    private Spot descend(Spot start) {
      Spot spot = start;
      for (int step = 0; step < MOST_STEPS; step++) {
        Vector offset = offset(spot);
        Spot aim = aim(spot, offset);
        double length = Math.hypot(aim.s() - spot.s(), aim.t() - spot.t());
        Spot reached = lowest(spot, aim, length, offset.length());
        if (reached.equals(spot)) {
          break;
        }
        spot = reached;
      }
      return spot;
    }

    /** Far from a curved surface the full step overshoots, so it is halved while that gains. */
    private Spot lowest(Spot from, Spot aim, double length, double distance) {
      Spot lowest = from;
      double low = distance;
      for (double share = 1; share * length > SETTLED * SETTLED; share /= 2) {
        Spot trial = from.towards(aim, share);
        double there = offset(trial).length();
        if (there < low) {
          low = there;
          lowest = trial;
        } else if (low < distance || share * length < SETTLED) {
          break;
        }
      }
      return lowest;
    }

    /** Returns the triangle's nearest place if the surface were its tangent plane at the spot. */
    private Spot aim(Spot spot, Vector offset) {
      Vector ds = Normals.derivative(evaluator, 1);
      Vector dt = Normals.derivative(evaluator, 2);
      Vector origin = offset.plus(-spot.s(), ds).plus(-spot.t(), dt);
      Vector normal = ds.cross(dt);
      double s = spot.s() + dt.cross(offset).dot(normal) / normal.dot(normal);
      double t = spot.t() + offset.cross(ds).dot(normal) / normal.dot(normal);
      if (s >= 0 && t >= 0 && s + t <= 1) {
        return new Spot(spot.triangle(), s, t);
      }
      Vector[] corners = {origin, origin.plus(ds), origin.plus(dt)};
      Spot aim = spot;
      double nearest = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < 3; corner++) {
        Vector side = corners[(corner + 1) % 3].minus(corners[corner]);
        double share = Math.max(0, Math.min(1, -corners[corner].dot(side) / side.dot(side)));
        double distance = corners[corner].plus(share, side).length();
        if (distance < nearest) {
          nearest = distance;
          aim = Spot.along(3 * spot.triangle() + corner, share);
        }
      }
      return aim;
    }

    /** Moves the evaluator to a spot, and returns the way from the target to there. */
    private Vector offset(Spot spot) {
      spot.moveTo(evaluator);
      return new Vector(
          evaluator.valueLess(0, target.x()),
          evaluator.valueLess(1, target.y()),
          evaluator.valueLess(2, target.z()));
    }
  }
}
