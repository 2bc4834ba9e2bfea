package io.terrafit.processes.internal.crs;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A batch of places. The arrays may be the batch's own, or be read anew on each call. */
public interface Places {
  double[] x();

  double[] y();

  /** Returns the box around the finite places. */
  default Envelope box() {
    Envelope box = new Envelope();
    double[] x = x();
    double[] y = y();
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i] + y[i])) {
        box.expandToInclude(x[i], y[i]);
      }
    }
    return box;
  }

  static Places of(double[] x, double[] y) {
    record Given(double[] x, double[] y) implements Places {}
    return new Given(x, y);
  }

  /** Returns the box around the finite places of all batches. */
  static Envelope bounds(List<? extends Places> batches) {
    Envelope bounds = new Envelope();
    batches.forEach(batch -> bounds.expandToInclude(batch.box()));
    return bounds;
  }
}
