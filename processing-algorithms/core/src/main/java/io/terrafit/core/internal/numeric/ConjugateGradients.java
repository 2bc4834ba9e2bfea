package io.terrafit.core.internal.numeric;

import io.terrafit.core.Job;
import java.util.Arrays;

/**
 * Preconditioned conjugate gradients for a positive definite system, in the flexible form that
 * allows the preconditioner to be an iteration itself. Holds its scratch space: for one thread.
 */
public final class ConjugateGradients {
  private final Operator matrix;
  private final Operator preconditioner;
  private final double[] residual;
  private final double[] correction;
  private final double[] direction;
  private final double[] image;

  public ConjugateGradients(int size, Operator matrix, Operator preconditioner) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    residual = new double[size];
    correction = new double[size];
    direction = new double[size];
    image = new double[size];
  }

  public ConjugateGradients(SymmetricMatrix matrix, Operator preconditioner, Job job) {
    this(matrix.size(), (vector, image) -> matrix.multiply(vector, image, job), preconditioner);
  }

  /** Improves {@code x} in place until |b - Ax| / |b| is within the tolerance or steps run out. */
  public Convergence solve(double[] b, double[] x, double tolerance, int maxSteps, Job job) {
    double scale = Math.sqrt(dot(b, b));
    if (scale == 0) {
      Arrays.fill(x, 0);
      return new Convergence(0, 0, tolerance);
    }
    System.arraycopy(b, 0, residual, 0, b.length);
    if (dot(x, x) > 0) {
      matrix.apply(x, image);
      addMultiple(residual, -1, image);
    }
    double relative = Math.sqrt(dot(residual, residual)) / scale;
    double curvature = 0;
    int steps = 0;
    while (relative > tolerance && steps < maxSteps) {
      job.checkCancelled();
      preconditioner.apply(residual, correction);
      double keep = steps == 0 ? 0 : -dot(correction, image) / curvature;
      turn(direction, keep, correction);
      matrix.apply(direction, image);
      curvature = dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      double length = dot(direction, residual) / curvature;
      addMultiple(x, length, direction);
      addMultiple(residual, -length, image);
      relative = Math.sqrt(dot(residual, residual)) / scale;
      steps++;
    }
    return new Convergence(steps, relative, tolerance);
  }

  /** Returns the scalar product. */
  public static double dot(double[] a, double[] b) {
    // Two sums, because each addition has to wait for the one before it.
    double even = a.length % 2 == 1 ? a[a.length - 1] * b[a.length - 1] : 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd;
  }

  private static void turn(double[] direction, double keep, double[] correction) {
    for (int i = 0; i < direction.length; i++) {
      direction[i] = correction[i] + keep * direction[i];
    }
  }

  /** Adds a multiple of one vector to another. */
  public static void addMultiple(double[] target, double factor, double[] step) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * step[i];
    }
  }

  /** A map from one vector to another of the same length. */
  @FunctionalInterface
  public interface Operator {
    /** Overwrites {@code result} and leaves {@code vector} as it is. */
    void apply(double[] vector, double[] result);
  }
}
