package io.terrafit.core.internal.method.loop;

/** Flat coordinates about one place of a domain, seen from straight above. Reusable scratch. */
final class LocalChart {
  private final SiteDomain domain;
  private final double[] centre;
  private final double[] axes;

  LocalChart(SiteDomain domain) {
    this.domain = domain;
    centre = new double[domain.dimension()];
    axes = new double[2 * centre.length];
  }

  void centreAt(double[] place) {
    System.arraycopy(place, 0, centre, 0, centre.length);
    domain.axesAt(centre, axes);
  }

  /** Returns coordinate k of the centre. */
  double centre(int k) {
    return centre[k];
  }

  /** Returns coordinate k of axis 0 or 1. */
  double axis(int axis, int k) {
    return axes[axis * centre.length + k];
  }

  /** Returns how far along axis 0 or 1 a control point lies. */
  double along(int axis, LoopSurface net, int vertex) {
    double sum = 0;
    for (int k = 0; k < centre.length; k++) {
      sum += axis(axis, k) * (net.control(vertex, k) - centre[k]);
    }
    return sum;
  }
}
