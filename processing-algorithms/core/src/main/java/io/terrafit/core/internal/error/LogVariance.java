package io.terrafit.core.internal.error;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A log variance that is linear in some terms, fitted by penalised likelihood. The residuals are
 * taken to follow Student's t, so that a few wild ones cannot bend it.
 *
 * @param loss the negative log likelihood with its penalty
 */
public record LogVariance(double intercept, double[] powers, double loss) {
  private static final double DEGREES = 8;
  private static final int STEPS = 25;

  /** Neighbouring residuals are alike, so each counts as this share of an independent one. */
  private static final double INDEPENDENCE = 0.25;

  /** So strong a prior pins a power that has reached its bound. */
  private static final double PINNED = 1e8;

  public double at(double... terms) {
    double sum = intercept;
    for (int k = 0; k < powers.length; k++) {
      sum += powers[k] * terms[k];
    }
    return sum;
  }

  /** Fits by Fisher scoring; each power has a Gaussian prior and a lower bound. */
  public static LogVariance fit(
      double[][] terms,
      double[] residuals,
      double[] weights,
      double[] prior,
      double[] deviations,
      double... least) {
    double meanSquare = Arrays.stream(residuals).map(r -> r * r).average().orElseThrow();
    LogVariance start = new LogVariance(0, prior, 0);
    double centre = Arrays.stream(terms).mapToDouble(start::at).average().orElseThrow();
    LogVariance model = new LogVariance(Math.log(meanSquare + 1e-200) - centre, prior, 0);
    double[] target = prior.clone();
    double[] stiffness = Arrays.stream(deviations).map(d -> 1 / (d * d)).toArray();
    for (int step = 0; step < STEPS && meanSquare > 0; step++) {
      // Exact zeros, as on dry ground, would pull the variance down without end.
      model = model.improved(terms, residuals, weights, target, stiffness, 1e-4 * meanSquare);
      for (int k = 0; k < prior.length && step >= STEPS / 4; k++) {
        if (model.powers[k] < least[k]) {
          target[k] = least[k];
          stiffness[k] = PINNED;
        }
      }
    }
    return model;
  }

  private LogVariance improved(
      double[][] terms,
      double[] residuals,
      double[] weights,
      double[] target,
      double[] stiffness,
      double leastSquare) {
    int size = powers.length + 1;
    DMatrixRMaj information = new DMatrixRMaj(size, size);
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
    double total = 0;
    for (int i = 0; i < residuals.length; i++) {
      double logVariance = at(terms[i]);
      double square = (residuals[i] * residuals[i] + leastSquare) * Math.exp(-logVariance);
      double weight = INDEPENDENCE * weights[i] / 2;
      total += weight * (logVariance + (DEGREES + 1) * Math.log1p(square / DEGREES));
      double pull = (DEGREES + 1) * square / (DEGREES + square) - 1;
      for (int a = 0; a < size; a++) {
        double term = weight * (a < powers.length ? terms[i][a] : 1);
        gradient.data[a] += pull * term;
        for (int b = 0; b < size; b++) {
          information.data[a * size + b] += term * (b < powers.length ? terms[i][b] : 1);
        }
      }
    }
    for (int k = 0; k < powers.length; k++) {
      information.add(k, k, stiffness[k]);
      gradient.data[k] -= stiffness[k] * (powers[k] - target[k]);
      total += stiffness[k] * (powers[k] - target[k]) * (powers[k] - target[k]) / 2;
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(information, gradient, step);
    double[] moved = new double[powers.length];
    Arrays.setAll(moved, k -> powers[k] + step.data[k]);
    return new LogVariance(intercept + step.data[powers.length], moved, total);
  }
}
