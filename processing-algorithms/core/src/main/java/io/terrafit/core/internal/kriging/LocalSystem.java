package io.terrafit.core.internal.kriging;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The ordinary kriging system of a neighbourhood, factorized. It is written for the differences
 * from the first observation: the unknown mean drops out, and no digits are lost to a sill that
 * dwarfs the variation within the neighbourhood.
 */
final class LocalSystem {
  /** The share of the diagonal that is always added to it, against rounding. */
  private static final double JITTER = 1e-13;

  private static final double MOST_JITTER = 1e3;

  private final Neighbourhood points;
  private final Variogram variogram;
  private final double nugget;
  private final int order;

  /** The semivariances of all pairs, row by row; only those above the diagonal are filled in. */
  private final double[] pairs;

  private final DMatrixRMaj factor;

  /** The differences, made independent and of equal variance. */
  private final double[] whitened;

  private final boolean regularised;

  LocalSystem(Neighbourhood points, Variogram variogram, double nugget) {
    this(points, variogram, nugget, pairs(points, variogram));
  }

  private LocalSystem(Neighbourhood points, Variogram variogram, double nugget, double... pairs) {
    this.points = points;
    this.variogram = variogram;
    this.nugget = nugget;
    this.pairs = pairs;
    order = points.size() - 1;
    factor = new DMatrixRMaj(order, order);
    double jitter = JITTER;
    while (order > 0 && !factorize(jitter)) {
      jitter *= 100;
      if (jitter > MOST_JITTER) {
        throw new ArithmeticException("A kriging system cannot be factorized.");
      }
    }
    regularised = jitter > JITTER;
    whitened = new double[order];
    Arrays.setAll(whitened, i -> points.z(i + 1) - points.z(0));
    TriangularSolver_DDRM.solveL(factor.data, whitened, order);
  }

  LocalSystem withNugget(double other) {
    return new LocalSystem(points, variogram, other, pairs);
  }

  /** Returns a measure of what this system cost, about one for each nanosecond. */
  long work() {
    return (long) order * order * (order + 60) / 6;
  }

  /** Tells whether the factorization failed until noise was added. */
  boolean regularised() {
    return regularised;
  }

  double nugget() {
    return nugget;
  }

  /**
   * Returns -2 log of the restricted likelihood at the best sill, less a constant. It leaves out
   * doubted observations: the nugget would be bent to make their arbitrary weights come true.
   */
  double deviance() {
    int count = points.trusted() - 1;
    double squares = 0;
    double logDeterminant = 0;
    for (int i = 0; i < count; i++) {
      squares += whitened[i] * whitened[i];
      logDeterminant += 2 * Math.log(factor.data[i * order + i]);
    }
    // Equal values, as on a lake, are as likely under one model as under another.
    return squares > 0 ? count * Math.log(squares / count) + logDeterminant : 0;
  }

  /** Solves the dual system. */
  Patch solve() {
    double[] dual = whitened.clone();
    TriangularSolver_DDRM.solveTranL(factor.data, dual, order);
    double[] terms = new double[3 * points.size()];
    double level = points.z(0);
    for (int i = 0; i <= order; i++) {
      terms[3 * i] = points.x(i);
      terms[3 * i + 1] = points.y(i);
      if (i > 0) {
        terms[3 * i + 2] = -dual[i - 1];
        terms[2] += dual[i - 1];
        level += dual[i - 1] * (pairs[i] + points.error(0, nugget));
      }
    }
    return new Patch(variogram, level, terms);
  }

  private boolean factorize(double jitter) {
    double[] cells = factor.data;
    double shared = points.error(0, nugget);
    for (int i = 0; i < order; i++) {
      double base = pairs[i + 1] + shared;
      int row = (i + 1) * (order + 1) + 1;
      // EJML reads the upper triangle.
      for (int k = i + 1; k < order; k++) {
        cells[i * order + k] = base + pairs[k + 1] - pairs[row + k];
      }
      double variance = base + pairs[i + 1] + points.error(i + 1, nugget);
      cells[i * order + i] = variance * (1 + jitter) + Double.MIN_NORMAL;
    }
    return new CholeskyDecompositionInner_DDRM(true).decompose(factor);
  }

  private static double[] pairs(Neighbourhood points, Variogram variogram) {
    int size = points.size();
    double[] pairs = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int k = i + 1; k < size; k++) {
        pairs[i * size + k] = variogram.at(points.x(i) - points.x(k), points.y(i) - points.y(k));
      }
    }
    return pairs;
  }
}
