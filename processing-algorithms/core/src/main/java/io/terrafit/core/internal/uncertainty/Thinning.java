package io.terrafit.core.internal.uncertainty;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.spatial.ZOrder;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Keeps one sample in each square of a lattice. Overlapping parts of a survey keep the same. */
final class Thinning {
  private Thinning() {}

  /** Returns samples of this spacing, or the same ones if the size is not above their own. */
  static SampleSet to(double size, SampleSet samples) {
    if (size <= samples.spacing()) {
      return samples;
    }
    Envelope bounds = samples.bounds();
    long left = (long) Math.floor(bounds.getMinX() / size);
    long bottom = (long) Math.floor(bounds.getMinY() / size);
    long[] squares = new long[samples.size()];
    for (int i = 0; i < squares.length; i++) {
      squares[i] =
          ZOrder.key(
              (int) ((long) Math.floor(samples.x(i) / size) - left),
              (int) ((long) Math.floor(samples.y(i) / size) - bottom));
    }
    int[] order = ZOrder.sort(squares);
    IntStream.Builder kept = IntStream.builder();
    int best = order[0];
    for (int k = 1; k <= order.length; k++) {
      if (k == order.length || squares[k] != squares[k - 1]) {
        kept.add(best);
        best = k < order.length ? order[k] : best;
      } else if (lot(samples, order[k]) < lot(samples, best)) {
        best = order[k];
      }
    }
    return SampleSet.part(samples.table().pick(kept.build().toArray()), size).with(samples.lines());
  }

  /** Is random, so that the kept samples make no pattern, and puts discounted ones last. */
  private static long lot(SampleSet samples, int i) {
    // Floats, so that rounding in the last digits of a place changes nothing.
    long bits =
        (long) Float.floatToRawIntBits((float) samples.x(i)) << 32
            ^ Float.floatToRawIntBits((float) samples.y(i));
    long mixed = (bits ^ bits >>> 29) * 0x9E3779B97F4A7C15L >>> 2;
    return samples.weight(i) > Outliers.NEGLIGIBLE ? mixed : mixed + (1L << 62);
  }
}
