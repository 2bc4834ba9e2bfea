package io.terrafit.core.internal.method.leastsquares.splines;

import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.BANDS;
import static io.terrafit.core.internal.method.leastsquares.splines.Stencils.WIDTH;

import io.terrafit.core.Settings;
import io.terrafit.core.internal.method.leastsquares.LeastSquaresOptions;
import io.terrafit.core.internal.spi.Anisotropy;

/**
 * What a surface pays for bending and for stretching, both measured in the plane that the
 * anisotropy stretches.
 *
 * @param plate the weight of the thin-plate energy, an area
 * @param membrane the weight of the squared slope, without a unit
 */
public record Stiffness(double plate, double membrane, Anisotropy anisotropy) {
  /** Gauss's rule on a cell, exact for the products of quadratics. */
  private static final double[] PLACES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  /** The nodes along one side of the least lattice, which has one of every kind. */
  private static final int KINDS = Lattice.FEWEST_CELLS + 2;

  /** Reads smoothing, tension and anisotropy, for samples this far apart. */
  public static Stiffness of(Settings settings, double spacing) {
    double lambda = settings.get(LeastSquaresOptions.SMOOTHING);
    double tension = settings.get(LeastSquaresOptions.TENSION);
    return new Stiffness(
        lambda * (1 - tension) * spacing * spacing, lambda * tension, Anisotropy.of(settings));
  }

  /** Returns the smoothing, tension and anisotropy that give this, for samples this far apart. */
  Settings settings(double spacing) {
    double lambda = plate / (spacing * spacing) + membrane;
    return anisotropy.addTo(
        Settings.NONE
            .with(LeastSquaresOptions.SMOOTHING, lambda)
            .with(LeastSquaresOptions.TENSION, lambda > 0 ? membrane / lambda : 0));
  }

  /** Returns about how many samples' weight it takes to dent one cell of this size. */
  public double against(double step) {
    return plate / (step * step) + membrane / 4;
  }

  /** Returns the distance over which samples this far apart are averaged. */
  public double length(double spacing) {
    return Math.max(Math.sqrt(Math.sqrt(plate) * spacing), Math.sqrt(membrane) * spacing);
  }

  /** Returns this, or a multiple of it that is at least so stiff {@link #against} a step. */
  public Stiffness atLeast(double least, double step) {
    double factor = least / against(step);
    if (factor <= 1) {
      return this;
    }
    return Double.isFinite(factor)
        ? new Stiffness(factor * plate, factor * membrane, anisotropy)
        : new Stiffness(least * step * step, 0, anisotropy);
  }

  /** Adds the energy's matrix to that of a lattice with this step. */
  void addTo(Stencils matrix, double step) {
    Stencils least = leastLattice(step);
    double[][][] rows = new double[KINDS][BANDS][WIDTH * matrix.across];
    for (int kind = 0; kind < KINDS; kind++) {
      for (int rise = 0; rise < BANDS; rise++) {
        for (int column = 0; column < matrix.across; column++) {
          int from = WIDTH * kind(column, matrix.across);
          System.arraycopy(least.bands[kind][rise], from, rows[kind][rise], WIDTH * column, WIDTH);
        }
      }
    }
    for (int row = 0; row < matrix.up; row++) {
      for (int rise = 0; rise < BANDS; rise++) {
        Stencils.addMultiple(matrix.bands[row][rise], 1, rows[kind(row, matrix.up)][rise]);
      }
    }
  }

  /** Only the two nodes nearest to each edge differ from those inside. */
  private static int kind(int node, int count) {
    return node < 2 ? node : Math.max(2, node - count + KINDS);
  }

  private Stencils leastLattice(double step) {
    double[][] cell = cellMatrix(step);
    Stencils least = new Stencils(KINDS, KINDS);
    for (int corner = 0; corner < 9; corner++) {
      for (int a = 0; a < 9; a++) {
        for (int b = a - a % 3; b < 9; b++) {
          int at = WIDTH * (corner % 3 + a % 3) + 2 + b % 3 - a % 3;
          least.bands[corner / 3 + a / 3][b / 3 - a / 3][at] += cell[a][b];
        }
      }
    }
    return least;
  }

  /** Returns the energy's products of the nine splines on one cell. */
  private double[][] cellMatrix(double step) {
    double bending = plate / (step * step);
    double[] weights = {membrane, membrane, bending, 2 * bending, bending};
    double[][] cell = new double[9][9];
    Anisotropy back = anisotropy.inverse();
    for (int place = 0; place < 9; place++) {
      double[][] derivatives = derivatives(PLACES[place % 3], PLACES[place / 3], back);
      double area = WEIGHTS[place % 3] * WEIGHTS[place / 3];
      for (int term = 0; term < weights.length; term++) {
        for (int a = 0; a < 9; a++) {
          double factor = area * weights[term] * derivatives[term][a];
          Stencils.addMultiple(cell[a], factor, derivatives[term]);
        }
      }
    }
    return cell;
  }

  /** Returns each spline's two slopes and three second derivatives in the stretched plane. */
  private static double[][] derivatives(double u, double v, Anisotropy back) {
    double xx = back.x(1, 0);
    double xy = back.x(0, 1);
    double yy = back.y(0, 1);
    double[][] alongX = splines(u);
    double[][] alongY = splines(v);
    double[][] result = new double[5][9];
    for (int node = 0; node < 9; node++) {
      double[] f = alongX[node % 3];
      double[] g = alongY[node / 3];
      result[0][node] = xx * f[1] * g[0] + xy * f[0] * g[1];
      result[1][node] = xy * f[1] * g[0] + yy * f[0] * g[1];
      double east = f[2] * g[0];
      double twist = f[1] * g[1];
      double north = f[0] * g[2];
      result[2][node] = xx * xx * east + 2 * xx * xy * twist + xy * xy * north;
      result[3][node] = xx * xy * east + (xx * yy + xy * xy) * twist + xy * yy * north;
      result[4][node] = xy * xy * east + 2 * xy * yy * twist + yy * yy * north;
    }
    return result;
  }

  /** Returns the value and the two derivatives of each of a cell's three splines. */
  private static double[][] splines(double share) {
    return new double[][] {
      {Lattice.falling(share), share - 1, 1},
      {Lattice.middle(share), 1 - 2 * share, -2},
      {Lattice.rising(share), share, 1}
    };
  }
}
