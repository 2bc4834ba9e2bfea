package io.terrafit.core.internal.numeric;

import static io.terrafit.core.internal.numeric.ConjugateGradients.addMultiple;
import static io.terrafit.core.internal.numeric.ConjugateGradients.dot;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.ConjugateGradients.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Restarted generalized conjugate residuals, for a matrix that is not symmetric. */
public record ConjugateResiduals(Operator matrix, Operator preconditioner) {
  private static final double TOLERANCE = 1e-11;
  private static final int KEPT = 40;
  private static final int MOST_STEPS = 4000;

  public double[] solve(double[] b, Job job) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double scale = Math.max(Double.MIN_NORMAL, Math.sqrt(dot(b, b)));
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    int steps = 0;
    while (Math.sqrt(dot(residual, residual)) > TOLERANCE * scale && steps < MOST_STEPS) {
      job.checkCancelled();
      if (images.size() == KEPT) {
        directions.clear();
        images.clear();
      }
      double[] direction = new double[b.length];
      double[] image = new double[b.length];
      preconditioner.apply(residual, direction);
      matrix.apply(direction, image);
      for (int k = 0; k < images.size(); k++) {
        double overlap = dot(image, images.get(k));
        addMultiple(image, -overlap, images.get(k));
        addMultiple(direction, -overlap, directions.get(k));
      }
      double length = Math.sqrt(dot(image, image));
      Arrays.setAll(image, i -> image[i] / length);
      Arrays.setAll(direction, i -> direction[i] / length);
      double stride = dot(residual, image);
      addMultiple(x, stride, direction);
      addMultiple(residual, -stride, image);
      directions.add(direction);
      images.add(image);
      steps++;
    }
    new Convergence(steps, Math.sqrt(dot(residual, residual)) / scale, TOLERANCE).require();
    return x;
  }
}
