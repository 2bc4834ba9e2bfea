package io.terrafit.core.kriging;

import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** A field of smoothness 1.5 in closed form and dense matrices, sharing no code with the method. */
record DenseField(double range, double nugget, double ratio, double azimuth) {
  Settings settings() {
    return Settings.NONE
        .with(Kriging.SMOOTHNESS, 1.5)
        .with(Kriging.RANGE, range)
        .with(Kriging.NUGGET, nugget)
        .with(Kriging.NUGGET_MODE, Kriging.NuggetMode.FIXED)
        .with(Kriging.ANISOTROPY, ratio)
        .with(Kriging.ANISOTROPY_AZIMUTH, azimuth)
        .with(Kriging.LOCAL_ANISOTROPY, 0)
        .with(Kriging.DRIFT, Kriging.Drift.CONSTANT);
  }

  /** Draws the field and its noise at the places of the samples. */
  Samples simulate(Samples places, long seed) {
    DMatrixRMaj factor = covariances(places, 0);
    new CholeskyDecompositionInner_DDRM(true).decompose(factor);
    Random random = new Random(seed);
    DMatrixRMaj white = new DMatrixRMaj(places.size(), 1);
    for (int i = 0; i < places.size(); i++) {
      white.set(i, random.nextGaussian());
    }
    return places.revalued(CommonOps_DDRM.mult(factor, white, null)::get);
  }

  /** Ordinary kriging of all samples at once, with a Lagrange multiplier for the mean. */
  Samples krige(Samples samples, Samples places) {
    int size = samples.size();
    DMatrixRMaj values = new DMatrixRMaj(size + 1, 1);
    DMatrixRMaj system = covariances(samples, 1);
    for (int i = 0; i < size; i++) {
      values.set(i, samples.z(i));
      system.set(i, size, 1);
      system.set(size, i, 1);
    }
    DMatrixRMaj dual = new DMatrixRMaj(size + 1, 1);
    CommonOps_DDRM.solve(system, values, dual);
    return places.revalued(
        k -> {
          double sum = dual.get(size);
          for (int i = 0; i < size; i++) {
            sum += dual.get(i) * covariance(places.x(k) - samples.x(i), places.y(k) - samples.y(i));
          }
          return sum;
        });
  }

  private DMatrixRMaj covariances(Samples at, int border) {
    DMatrixRMaj matrix = new DMatrixRMaj(at.size() + border, at.size() + border);
    for (int i = 0; i < at.size(); i++) {
      for (int k = 0; k < at.size(); k++) {
        double noise = i == k ? nugget / at.weight(i) : 0;
        matrix.set(i, k, covariance(at.x(i) - at.x(k), at.y(i) - at.y(k)) + noise);
      }
    }
    return matrix;
  }

  private double covariance(double dx, double dy) {
    double east = Math.sin(Math.toRadians(azimuth));
    double north = Math.cos(Math.toRadians(azimuth));
    double along = dx * east + dy * north;
    double across = dx * north - dy * east;
    double scaled = Math.sqrt(12 * (along * along / ratio + across * across * ratio)) / range;
    return (1 + scaled) * Math.exp(-scaled);
  }
}
