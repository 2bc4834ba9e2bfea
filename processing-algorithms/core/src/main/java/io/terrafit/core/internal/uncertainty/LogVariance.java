package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.internal.numeric.PackedCholesky;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A log variance that is linear in some terms, fitted by penalised likelihood. The residuals are
 * taken to follow Student's t, so that a few wild ones cannot bend it.
 *
 * @param loss the negative log likelihood with its penalty
 */
public record LogVariance(double intercept, double[] powers, double loss) implements Serializable {
  private static final double DEGREES = 8;
  private static final int MOST_STEPS = 25;

  /** The fit has settled once a step changes no number by more than this. */
  private static final double SETTLED = 1e-4;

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
    Evidence evidence = new Evidence(terms, residuals, weights, prior.length);
    double meanSquare = evidence.meanSquare;
    double centre = new LogVariance(0, prior, 0).at(evidence.meanTerms);
    LogVariance model = new LogVariance(Math.log(meanSquare + 1e-200) - centre, prior, 0);
    if (!(meanSquare > 0)) {
      return model;
    }
    Prior belief = new Prior(prior.clone(), new double[prior.length]);
    Arrays.setAll(belief.stiffness, k -> 1 / (deviations[k] * deviations[k]));
    boolean done = false;
    for (int step = 0; step < MOST_STEPS && !done; step++) {
      LogVariance next = model.improved(evidence, belief);
      boolean settled = next.isCloseTo(model);
      model = next;
      boolean pinned = (settled || step >= MOST_STEPS / 4) && belief.pin(model.powers, least);
      done = settled && !pinned;
    }
    return new LogVariance(
        model.intercept, model.powers, evidence.loss(model) + belief.penalty(model.powers));
  }

  private LogVariance improved(Evidence evidence, Prior belief) {
    int size = powers.length + 1;
    double[] information = evidence.information.clone();
    double[] step = evidence.gradient(this);
    for (int k = 0; k < powers.length; k++) {
      information[PackedCholesky.row(k) + k] += belief.stiffness[k];
      step[k] -= belief.stiffness[k] * (powers[k] - belief.target[k]);
    }
    if (!PackedCholesky.factorize(information, size)) {
      return this;
    }
    PackedCholesky.solveLower(information, size, step);
    PackedCholesky.solveUpper(information, size, step);
    double[] moved = new double[powers.length];
    Arrays.setAll(moved, k -> powers[k] + step[k]);
    return new LogVariance(intercept + step[powers.length], moved, 0);
  }

  private boolean isCloseTo(LogVariance other) {
    double change = Math.abs(intercept - other.intercept);
    for (int k = 0; k < powers.length; k++) {
      change = Math.max(change, Math.abs(powers[k] - other.powers[k]));
    }
    return change < SETTLED;
  }

  /** What each power is drawn to, and how strongly. */
  private record Prior(double[] target, double[] stiffness) {
    /** Holds the powers that are under their bounds there; tells whether any was still free. */
    boolean pin(double[] powers, double... least) {
      boolean any = false;
      for (int k = 0; k < powers.length; k++) {
        if (powers[k] < least[k] && stiffness[k] < PINNED) {
          target[k] = least[k];
          stiffness[k] = PINNED;
          any = true;
        }
      }
      return any;
    }

    double penalty(double... powers) {
      double sum = 0;
      for (int k = 0; k < powers.length; k++) {
        sum += stiffness[k] * (powers[k] - target[k]) * (powers[k] - target[k]) / 2;
      }
      return sum;
    }
  }

  /** The residuals, and the sums over them that do not depend on the model. */
  private static final class Evidence {
    private final double[][] terms;
    private final double[] residuals;
    private final double[] weights;
    private final int count;
    private final double[] meanTerms;

    /** Fisher's information about the powers and then the intercept, packed. */
    private final double[] information;

    private double meanSquare;

    @SuppressWarnings("PMD.ArrayIsStoredDirectly") // only read, and only during the fit
    Evidence(double[][] terms, double[] residuals, double[] weights, int count) {
      this.terms = terms;
      this.residuals = residuals;
      this.weights = weights;
      this.count = count;
      meanTerms = new double[count];
      information = PackedCholesky.allocate(count + 1);
      for (int i = 0; i < residuals.length; i++) {
        add(i);
      }
    }

    double[] gradient(LogVariance model) {
      double[] gradient = new double[count + 1];
      for (int i = 0; i < residuals.length; i++) {
        addPull(i, model, gradient);
      }
      return gradient;
    }

    double loss(LogVariance model) {
      double total = 0;
      for (int i = 0; i < residuals.length; i++) {
        double logVariance = model.at(terms[i]);
        double misfit = (DEGREES + 1) * Math.log(1 + square(i, logVariance) / DEGREES);
        total += weight(i) * (logVariance + misfit);
      }
      return total;
    }

    private void add(int i) {
      meanSquare += residuals[i] * residuals[i] / residuals.length;
      int last = PackedCholesky.row(count);
      for (int a = 0; a < count; a++) {
        meanTerms[a] += terms[i][a] / residuals.length;
        double term = weight(i) * terms[i][a];
        for (int b = 0; b <= a; b++) {
          information[PackedCholesky.row(a) + b] += term * terms[i][b];
        }
        information[last + a] += term;
      }
      information[last + count] += weight(i);
    }

    private void addPull(int i, LogVariance model, double... gradient) {
      double square = square(i, model.at(terms[i]));
      double pull = weight(i) * ((DEGREES + 1) * square / (DEGREES + square) - 1);
      for (int a = 0; a < count; a++) {
        gradient[a] += pull * terms[i][a];
      }
      gradient[count] += pull;
    }

    /** Exact zeros, as on dry ground, would pull the variance down without end. */
    private double square(int i, double logVariance) {
      return (residuals[i] * residuals[i] + 1e-4 * meanSquare) * Math.exp(-logVariance);
    }

    private double weight(int i) {
      return INDEPENDENCE * weights[i] / 2;
    }
  }
}
