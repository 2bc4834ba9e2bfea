package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.splines.Lattice.falling;
import static io.terrafit.core.internal.method.leastsquares.splines.Lattice.middle;
import static io.terrafit.core.internal.method.leastsquares.splines.Lattice.rising;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.internal.data.Plane;
import java.util.Map;

/** A plane plus the splines of a lattice, which beyond it keep the values of its edge. */
public record Spline(Lattice lattice, double[] values, Plane plane, Map<String, Object> details)
    implements FittedSurface {
  private static final Plane LEVEL = new Plane(0, 0, 0, 0, 0);

  /** Returns a smooth surface that passes near values at the nodes, and stays in their range. */
  public static Spline near(Lattice lattice, double... values) {
    return new Spline(lattice, values, LEVEL, Map.of());
  }

  @Override
  public double heightAt(double x, double y) {
    double column = lattice.column(x);
    double row = lattice.row(y);
    int left = Math.min((int) column, lattice.columns() - 1);
    int bottom = Math.min((int) row, lattice.rows() - 1);
    double u = column - left;
    double v = row - bottom;
    int at = lattice.index(left, bottom);
    int across = lattice.nodesAcross();
    return plane.heightAt(x, y)
        + falling(v) * alongRow(at, u)
        + middle(v) * alongRow(at + across, u)
        + rising(v) * alongRow(at + 2 * across, u);
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    // Its own loop, in which the compiler sees only this class.
    for (int i = 0; i < heights.length; i++) {
      heights[i] = heightAt(x[i], y[i]);
    }
  }

  /** Returns the bytes that it takes. */
  public long bytes() {
    return (long) Double.BYTES * values.length;
  }

  private double alongRow(int at, double u) {
    return falling(u) * values[at] + middle(u) * values[at + 1] + rising(u) * values[at + 2];
  }
}
