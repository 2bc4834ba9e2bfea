package io.terrafit.core.internal.method.loop;

/** Where the sites lie. All that the fit asks of it is a pair of directions at each place. */
public enum SiteDomain {
  /** Places are x and y. */
  PLANE(2),

  /** Places are unit vectors, and a point of the surface stands for the place in its direction. */
  SPHERE(3);

  private final int dimension;

  SiteDomain(int dimension) {
    this.dimension = dimension;
  }

  /** Returns the number of coordinates of a place. */
  public int dimension() {
    return dimension;
  }

  /** Writes two unit tangents in turn, the second a left turn from the first. */
  void axesAt(double[] place, double[] axes) {
    if (this == PLANE) {
      axes[0] = 1;
      axes[1] = 0;
      axes[2] = 0;
      axes[3] = 1;
      return;
    }
    // The frame of Duff and others (2017), which has no pole.
    double sign = Math.copySign(1, place[2]);
    double a = -1 / (sign + place[2]);
    double b = place[0] * place[1] * a;
    axes[0] = 1 + sign * place[0] * place[0] * a;
    axes[1] = sign * b;
    axes[2] = -sign * place[0];
    axes[3] = b;
    axes[4] = sign + place[1] * place[1] * a;
    axes[5] = -place[1];
  }
}
