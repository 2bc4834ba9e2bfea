package io.terrafit.core.internal.error;

import io.terrafit.core.Samples;
import io.terrafit.core.internal.geometry.Space;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Predicts a sample from a few others under one all-purpose model, the variogram h^1.5 with a
 * random tilt. It serves to judge samples, whatever method fits them. For one thread.
 */
final class NeighbourPredictor {
  private static final double TILT = 20;

  private final Space space;
  private final Samples samples;
  private final double nugget;
  private final double spacing;
  private final DMatrixRMaj covariance = new DMatrixRMaj(1, 1);
  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
  private double variance;

  /** Takes the noise's variance as a multiple of the variogram at one spacing. */
  NeighbourPredictor(Space space, double nugget) {
    this.space = space;
    samples = space.samples();
    this.nugget = nugget;
    spacing = samples.spacing();
  }

  /** Returns a sample's value less what the first {@code count} of the others predict for it. */
  double residual(int sample, int[] others, int count) {
    double[] x = new double[count];
    double[] y = new double[count];
    double[] w = new double[count];
    double[] toSample = new double[count];
    double[] ones = new double[count];
    double[] rises = new double[count];
    covariance.reshape(count, count);
    // The covariance of the others' rises over the sample needs no mean.
    for (int a = 0; a < count; a++) {
      x[a] = (space.x(others[a]) - space.x(sample)) / spacing;
      y[a] = (space.y(others[a]) - space.y(sample)) / spacing;
      w[a] = (space.w(others[a]) - space.w(sample)) / spacing;
      toSample[a] = variogram(x[a], y[a], w[a]);
      ones[a] = 1;
      rises[a] = samples.z(others[a]) - samples.z(sample);
      for (int b = 0; b <= a; b++) {
        double entry = toSample[a] + toSample[b] - variogram(x[a] - x[b], y[a] - y[b], w[a] - w[b]);
        entry +=
            TILT * (x[a] * x[b] + y[a] * y[b] + w[a] * w[b])
                + (a == b ? nugget + 1e-9 * toSample[a] : 0);
        covariance.unsafe_set(a, b, entry);
        covariance.unsafe_set(b, a, entry);
      }
    }
    if (count == 0 || !cholesky.decompose(covariance)) {
      variance = 1;
      return 0;
    }
    TriangularSolver_DDRM.solveL(covariance.data, ones, count);
    TriangularSolver_DDRM.solveL(covariance.data, rises, count);
    double precision = 0;
    double rise = 0;
    for (int a = 0; a < count; a++) {
      precision += ones[a] * ones[a];
      rise += ones[a] * rises[a];
    }
    variance = 1 / precision + nugget;
    return -rise / precision;
  }

  /** Returns the standard deviation that the model expects of the last residual, up to a scale. */
  double deviation() {
    return Math.sqrt(variance);
  }

  private static double variogram(double dx, double dy, double dw) {
    double distance = Math.sqrt(dx * dx + dy * dy + dw * dw);
    return distance * Math.sqrt(distance);
  }
}
