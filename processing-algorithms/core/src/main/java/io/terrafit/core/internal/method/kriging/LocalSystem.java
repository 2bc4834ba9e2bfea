package io.terrafit.core.internal.method.kriging;

import io.terrafit.core.internal.numeric.PackedCholesky;

/**
 * The ordinary kriging system of one neighbourhood after another, in the same memory: for one
 * thread. It is written for the differences from the first observation: the unknown mean drops out,
 * and no digits are lost to a sill that dwarfs the variation within the neighbourhood.
 */
final class LocalSystem {
  /** The share of the diagonal that is always added to it, against rounding. */
  private static final double JITTER = 1e-13;

  private static final double MOST_JITTER = 1e3;

  private Neighbourhood points;
  private Variogram variogram;
  private int order;

  /** The semivariance of each later observation with the first. */
  private double[] toFirst;

  /** The covariance of the differences without their errors, packed. */
  private double[] field;

  private Factor current;
  private Factor spare;

  /** Sets up and factorizes the system of a neighbourhood. */
  void load(Neighbourhood neighbourhood, Variogram model, double nugget) {
    points = neighbourhood;
    variogram = model;
    order = points.size() - 1;
    if (toFirst == null || toFirst.length < order) {
      toFirst = new double[order + order / 4];
      field = PackedCholesky.allocate(toFirst.length);
      current = new Factor();
      spare = new Factor();
    }
    for (int i = 0; i < order; i++) {
      fillRow(i);
    }
    current.factorize(nugget);
  }

  /** Returns by how much another nugget would lower the {@link #deviance}. */
  double tryNugget(double other) {
    spare.factorize(other);
    return current.deviance() - spare.deviance();
  }

  /** Changes to the nugget that was last tried. */
  void keepTried() {
    Factor old = current;
    current = spare;
    spare = old;
  }

  /**
   * Returns a bound on {@link #tryNugget} for a larger nugget, without factorizing. Each pivot
   * grows by its own added noise at least, and Cauchy and Schwarz limit the fall of the squares.
   */
  double mostGain(double larger) {
    int count = points.trusted() - 1;
    double added = larger - current.nugget;
    double[] dual = current.dual(count);
    double squares = 0;
    double noise = 0;
    double total = 0;
    double growth = 0;
    for (int i = 0; i < count; i++) {
      double inverse = PackedCholesky.inversePivot(current.cells, i);
      double share = added * points.noise(i + 1) * inverse * inverse;
      growth += 2 * share / (2 + share); // no more than log(1 + share)
      squares += current.whitened[i] * current.whitened[i];
      noise += points.noise(i + 1) * dual[i] * dual[i];
      total += dual[i];
    }
    noise += points.noise(0) * total * total;
    return squares > 0 ? count * Math.log(1 + added * noise / squares) - growth : 0;
  }

  /** Returns the share of noise in each observation's variance given those before it, summed. */
  double noiseShare() {
    double sum = 0;
    for (int i = 0; i < points.trusted() - 1; i++) {
      double inverse = PackedCholesky.inversePivot(current.cells, i);
      sum += points.noise(i + 1) * inverse * inverse;
    }
    return current.nugget * sum;
  }

  /** Returns a measure of what one factorization of this system costs. */
  long work() {
    return (long) order * order * (order + 60) / 6;
  }

  /** Tells whether the factorization failed until noise was added. */
  boolean regularised() {
    return current.jitter > JITTER;
  }

  double nugget() {
    return current.nugget;
  }

  /**
   * Returns -2 log of the restricted likelihood at the best sill, less a constant. It leaves out
   * doubted observations: the nugget would be bent to make their arbitrary weights come true.
   */
  double deviance() {
    return current.deviance();
  }

  /** Solves the dual system. */
  KrigingPatch solve() {
    double[] dual = current.dual(order);
    double[] terms = new double[3 * points.size()];
    double level = points.z(0);
    double shared = points.error(0, current.nugget);
    terms[0] = points.x(0);
    terms[1] = points.y(0);
    for (int i = 1; i <= order; i++) {
      terms[3 * i] = points.x(i);
      terms[3 * i + 1] = points.y(i);
      terms[3 * i + 2] = -dual[i - 1];
      terms[2] += dual[i - 1];
      level += dual[i - 1] * (toFirst[i - 1] + shared);
    }
    return new KrigingPatch(variogram, level, terms);
  }

  private void fillRow(int i) {
    double x = points.x(i + 1);
    double y = points.y(i + 1);
    double own = variogram.at(x - points.x(0), y - points.y(0));
    toFirst[i] = own;
    int row = PackedCholesky.row(i);
    for (int k = 0; k < i; k++) {
      field[row + k] = own + toFirst[k] - variogram.at(x - points.x(k + 1), y - points.y(k + 1));
    }
    field[row + i] = 2 * own;
  }

  /** The system with one nugget, factorized. */
  private final class Factor {
    private final double[] cells = new double[field.length];

    /** The differences, made independent and of equal variance. */
    private final double[] whitened = new double[toFirst.length];

    private double nugget;
    private double jitter;

    void factorize(double chosen) {
      nugget = chosen;
      jitter = JITTER;
      fill();
      while (!PackedCholesky.factorize(cells, order)) {
        jitter *= 100;
        if (jitter > MOST_JITTER) {
          throw new ArithmeticException("A kriging system cannot be factorized.");
        }
        fill();
      }
      PackedCholesky.solveLower(cells, order, whitened);
    }

    double deviance() {
      int count = points.trusted() - 1;
      double squares = 0;
      double logDeterminant = 0;
      for (int i = 0; i < count; i++) {
        squares += whitened[i] * whitened[i];
        logDeterminant -= 2 * Math.log(PackedCholesky.inversePivot(cells, i));
      }
      // Equal values, as on a lake, are as likely under one model as under another.
      return squares > 0 ? count * Math.log(squares / count) + logDeterminant : 0;
    }

    /** Returns the dual weights of the first so many differences. */
    double[] dual(int count) {
      double[] dual = whitened.clone();
      PackedCholesky.solveUpper(cells, count, dual);
      return dual;
    }

    private void fill() {
      double shared = points.error(0, nugget);
      int length = PackedCholesky.row(order);
      for (int k = 0; k < length; k++) {
        cells[k] = field[k] + shared;
      }
      for (int i = 0; i < order; i++) {
        int diagonal = PackedCholesky.row(i) + i;
        double variance = cells[diagonal] + points.error(i + 1, nugget);
        cells[diagonal] = variance * (1 + jitter) + Double.MIN_NORMAL;
        whitened[i] = points.z(i + 1) - points.z(0);
      }
    }
  }
}
