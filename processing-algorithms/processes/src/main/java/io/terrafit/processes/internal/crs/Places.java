package io.terrafit.processes.internal.crs;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A batch of places. The arrays are the batch's own, not copies. */
public interface Places {
  double[] x();

  double[] y();

  /** Returns the box around the finite places of all batches. */
  static Envelope bounds(List<? extends Places> batches) {
    Envelope bounds = new Envelope();
    for (Places batch : batches) {
      double[] x = batch.x();
      double[] y = batch.y();
      for (int i = 0; i < x.length; i++) {
        if (Double.isFinite(x[i] + y[i])) {
          bounds.expandToInclude(x[i], y[i]);
        }
      }
    }
    return bounds;
  }
}
