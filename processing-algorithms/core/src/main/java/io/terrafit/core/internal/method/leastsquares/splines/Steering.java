package io.terrafit.core.internal.method.leastsquares.splines;

import io.terrafit.core.internal.spi.Anisotropy;
import java.util.List;

/**
 * A stiffness that follows the ground. The structure tensor of a first fit, the local covariance of
 * its gradient, shows which way ridges, valleys and banks run. The plate is then made stiff along
 * them and soft across them, as the kernels are in steering kernel regression (Takeda, Farsiu and
 * Milanfar, 2007).
 */
final class Steering {
  /** Added to both eigenvalues as a share of their sum; it caps the ratio of lengths near 10. */
  private static final double FLOOR = 0.02;

  private final Lattice lattice;

  /** By row and column of cells, the local means of the gradient's parts and of their products. */
  private final double[][] meanX;

  private final double[][] meanY;
  private final double[][] meanXx;
  private final double[][] meanXy;
  private final double[][] meanYy;

  /**
   * Takes a first fit's values at the nodes, and the standard deviation of the window over which to
   * average.
   */
  Steering(Lattice lattice, double[] values, double window) {
    this.lattice = lattice;
    meanX = differences(values, 1);
    meanY = differences(values, lattice.nodesAcross());
    meanXx = products(meanX, meanX);
    meanXy = products(meanX, meanY);
    meanYy = products(meanY, meanY);
    for (double[][] field : List.of(meanX, meanY, meanXx, meanXy, meanYy)) {
      blur(field, window / lattice.step());
    }
  }

  /** Adds the energy's matrix to that of the lattice. */
  void addTo(Stencils matrix, Stiffness stiffness) {
    double[][] factors = new double[CellEnergy.TERMS][lattice.columns()];
    for (int row = 0; row < lattice.rows(); row++) {
      setFactors(factors, row, stiffness);
      CellEnergy.addRow(matrix, row, factors);
    }
  }

  /**
   * Metrics are mixed by their logarithms: that of a ratio, times the cosine and sine of twice an
   * azimuth.
   */
  private void setFactors(double[][] factors, int row, Stiffness stiffness) {
    Anisotropy overall = stiffness.anisotropy();
    double rest = (1 - stiffness.steering()) * Math.log(overall.ratio());
    double overallCos = rest * Math.cos(Math.toRadians(2 * overall.azimuth()));
    double overallSin = rest * Math.sin(Math.toRadians(2 * overall.azimuth()));
    double bending = stiffness.plate() / (lattice.step() * lattice.step());
    for (int cell = 0; cell < lattice.columns(); cell++) {
      double x = meanX[row][cell];
      double y = meanY[row][cell];
      double xx = meanXx[row][cell] - x * x;
      double yy = meanYy[row][cell] - y * y;
      double twiceXy = 2 * (meanXy[row][cell] - x * y);
      // The last term keeps rounding on an even slope from passing for a direction.
      double sum = (xx + yy) * (1 + FLOOR) + 1e-9 * (x * x + y * y);
      double difference = Math.sqrt((xx - yy) * (xx - yy) + twiceXy * twiceXy);
      double own =
          sum > difference && difference > 0
              ? stiffness.steering()
                  / 2
                  * Math.log((sum + difference) / (sum - difference))
                  / difference
              : 0;
      double cos = overallCos + own * (xx - yy);
      double sin = overallSin - own * twiceXy;
      double size = Math.sqrt(cos * cos + sin * sin) + Double.MIN_NORMAL;
      double ratio = Math.exp(size);
      double mean = (ratio + 1 / ratio) / 2;
      double half = (ratio - mean) / size;
      CellEnergy.setFactors(
          factors,
          cell,
          mean - half * cos,
          half * sin,
          mean + half * cos,
          bending,
          stiffness.membrane());
    }
  }

  /** Returns at each cell the difference between the nodes so far after and before its own. */
  private double[][] differences(double[] values, int offset) {
    double[][] field = new double[lattice.rows()][lattice.columns()];
    for (int row = 0; row < field.length; row++) {
      int start = lattice.index(1, row + 1);
      for (int cell = 0; cell < field[row].length; cell++) {
        field[row][cell] = values[start + cell + offset] - values[start + cell - offset];
      }
    }
    return field;
  }

  private static double[][] products(double[][] one, double[]... other) {
    double[][] field = new double[one.length][one[0].length];
    for (int row = 0; row < field.length; row++) {
      for (int cell = 0; cell < field[row].length; cell++) {
        field[row][cell] = one[row][cell] * other[row][cell];
      }
    }
    return field;
  }

  /**
   * Comes near a Gaussian by two rounds of an exponential filter, each to and fro in both
   * directions.
   */
  private static void blur(double[][] field, double deviation) {
    double variance = deviation * deviation / 2;
    double carried = (variance + 1 - Math.sqrt(2 * variance + 1)) / variance;
    for (int round = 0; round < 2; round++) {
      for (int row = 1; row < field.length; row++) {
        mix(field[row], field[row - 1], carried);
      }
      for (int row = field.length - 2; row >= 0; row--) {
        mix(field[row], field[row + 1], carried);
      }
      for (double[] line : field) {
        blurAlong(line, carried);
      }
    }
  }

  private static void mix(double[] line, double[] before, double carried) {
    for (int i = 0; i < line.length; i++) {
      line[i] += carried * (before[i] - line[i]);
    }
  }

  private static void blurAlong(double[] line, double carried) {
    double last = line[0];
    for (int i = 0; i < line.length; i++) {
      last = (1 - carried) * line[i] + carried * last;
      line[i] = last;
    }
    for (int i = line.length - 1; i >= 0; i--) {
      last = (1 - carried) * line[i] + carried * last;
      line[i] = last;
    }
  }
}
