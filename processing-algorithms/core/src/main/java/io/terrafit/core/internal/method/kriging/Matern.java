package io.terrafit.core.internal.method.kriging;

/**
 * One minus the Matérn correlation, as a function of the squared distance in ranges.
 *
 * <p>The correlation is a mixture of Gaussians, the mean of exp(-s / u) over a gamma distribution
 * of u with shape ν, where s is 2ν times that square. The trapezoid rule in log u gives it to 11
 * digits at ν = 1 and 6 at ν = 8, and is itself a valid correlation. A table holds cubic pieces, 32
 * to each doubling of s, so the bits of s are the index and their relative error stays near 1e-9
 * however small the distance.
 */
final class Matern {
  private static final int PIECE_BITS = 5;
  private static final int PIECES = 1 << PIECE_BITS;
  private static final int SHIFT = 52 - PIECE_BITS;

  /** The table spans s from 2 to the LOW to 2 to the HIGH. */
  private static final int LOW = -64;

  private static final int HIGH = 10;
  private static final long FIRST_PIECE = Double.doubleToRawLongBits(Math.scalb(1.0, LOW)) >> SHIFT;

  /** The nodes are u = 2 to the (TOP - k / 2); the gamma density is nil above them. */
  private static final int TOP = 6;

  /** Beyond s / u = 2 to this power, exp(-s / u) is nil. */
  private static final int SATURATED = 6;

  private static final int NODES = 2 * (TOP - LOW + SATURATED);

  /** 1 - exp(-s / u) by piece of a doubling, and by half doublings of s / u from its least. */
  private static final double[][] RISES = new double[PIECES][NODES];

  static {
    for (int piece = 0; piece < PIECES; piece++) {
      for (int k = 0; k < NODES; k++) {
        double ratio = (1 + (double) piece / PIECES) * Math.pow(2, LOW - TOP + k / 2.0);
        RISES[piece][k] = -Math.expm1(-ratio);
      }
    }
  }

  private final double scale;

  /** Four coefficients for each piece, the constant first. */
  private final double[] cubics = new double[4 * PIECES * (HIGH - LOW)];

  Matern(double smoothness) {
    scale = 2 * smoothness;
    Mixture mixture = new Mixture(smoothness);
    double[] left = mixture.valueAndSlope(0);
    for (int piece = 0; piece < cubics.length / 4; piece++) {
      double[] right = mixture.valueAndSlope(piece + 1);
      double width = Math.scalb(1.0, LOW + piece / PIECES - PIECE_BITS);
      double rise = right[0] - left[0];
      cubics[4 * piece] = left[0];
      cubics[4 * piece + 1] = width * left[1];
      cubics[4 * piece + 2] = 3 * rise - width * (2 * left[1] + right[1]);
      cubics[4 * piece + 3] = width * (left[1] + right[1]) - 2 * rise;
      left = right;
    }
  }

  /** Returns the semivariance, which rises from 0 to 1 and is about 0.86 at one range. */
  double at(double squaredRanges) {
    long bits = Double.doubleToRawLongBits(scale * squaredRanges);
    int i = 4 * (int) ((bits >> SHIFT) - FIRST_PIECE);
    if (i < 0 || i >= cubics.length) {
      return i < 0 ? 0 : 1;
    }
    return cubic(i, bits);
  }

  private double cubic(int i, long bits) {
    double t = Double.longBitsToDouble((bits & (1L << SHIFT) - 1) << PIECE_BITS | 0x3FFL << 52) - 1;
    return cubics[i] + t * cubics[i + 1] + t * t * (cubics[i + 2] + t * cubics[i + 3]);
  }

  /** The weights of the Gaussians. */
  private static final class Mixture {
    private final double[] weights = new double[NODES];
    private final double[] weightsOverU = new double[NODES];

    /** The sum of the weights from each node on, those past the last node included. */
    private final double[] tails = new double[NODES + 1];

    Mixture(double smoothness) {
      for (int k = 0; k < NODES; k++) {
        double u = Math.pow(2, TOP - k / 2.0);
        weights[k] = Math.pow(u, smoothness) * Math.exp(-u);
        weightsOverU[k] = weights[k] / u;
      }
      tails[NODES] = weights[NODES - 1] / (Math.pow(2, smoothness / 2) - 1);
      for (int k = NODES - 1; k >= 0; k--) {
        tails[k] = tails[k + 1] + weights[k];
      }
    }

    double[] valueAndSlope(int piece) {
      double[] rises = RISES[piece % PIECES];
      int offset = 2 * (piece / PIECES);
      double value = tails[NODES - offset];
      double slope = 0;
      for (int k = 0; k < NODES - offset; k++) {
        value += weights[k] * rises[k + offset];
        slope += weightsOverU[k] * (1 - rises[k + offset]);
      }
      return new double[] {value / tails[0], slope / tails[0]};
    }
  }
}
