package io.terrafit.core.internal.data;

import io.terrafit.core.Lines;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The regression plane of each compartment; NaN where faults keep all data away. Immutable. */
public final class CompartmentTrend implements Surface {
  private static final Plane UNKNOWN = new Plane(0, 0, Double.NaN, Double.NaN, Double.NaN);

  /**
   * Where a fault ends in a compartment, its slope is read at this many places, off so many
   * samples.
   */
  private static final int PROBES = 200;

  private static final int NEIGHBOURS = 9;

  private final LineSet lines;
  private final Plane overall;
  private final Map<Integer, Plane> planes = new HashMap<>();

  public CompartmentTrend(SampleSet samples) {
    lines = samples.lines();
    overall = Plane.through(samples);
    Map<Integer, int[]> members = lines.isEmpty() ? Map.of() : samples.byCompartment();
    if (members.size() > 1) {
      members.forEach(
          (compartment, own) -> planes.put(compartment, through(samples, own, (x, y) -> 0)));
    }
    int[] torn =
        LineIndex.ofFaults(lines).tips().stream()
            .filter(samples.bounds()::contains)
            .mapToInt(tip -> lines.compartment(tip.x, tip.y))
            .distinct()
            .filter(members::containsKey)
            .toArray();
    if (torn.length > 0) {
      NeighbourIndex.Search near = new NeighbourIndex(samples).search(NEIGHBOURS);
      for (int compartment : torn) {
        Plane plain = planes.getOrDefault(compartment, overall);
        planes.put(compartment, untilted(plain, samples, members.get(compartment), near));
      }
    }
  }

  /** Returns the plane at a place. A compartment that a fold has emptied gets that of all. */
  public Plane at(double x, double y) {
    if (lines.isEmpty()) {
      return overall;
    }
    int compartment = lines.compartment(x, y);
    return compartment == Lines.NO_DATA ? UNKNOWN : planes.getOrDefault(compartment, overall);
  }

  @Override
  public double heightAt(double x, double y) {
    return at(x, y).heightAt(x, y);
  }

  /** Returns the samples less the trend. */
  public SampleSet subtractFrom(SampleSet samples) {
    return samples.revalued(i -> samples.z(i) - heightAt(samples.x(i), samples.y(i)));
  }

  /** Takes the median of local slopes, since a regression mistakes a fault's throw for a tilt. */
  private static Plane untilted(
      Plane plain, SampleSet samples, int[] members, NeighbourIndex.Search near) {
    int count = Math.min(PROBES, members.length);
    double[][] slopes = new double[2][count];
    for (int k = 0; k < count; k++) {
      int sample = members[(int) ((long) k * members.length / count)];
      int found = near.around(samples.x(sample), samples.y(sample));
      // About the plain plane, so that neighbours in a row keep its slope across them.
      Plane local = through(samples, IntStream.range(0, found).map(near::index).toArray(), plain);
      slopes[0][k] = plain.slopeX() + local.slopeX();
      slopes[1][k] = plain.slopeY() + local.slopeY();
    }
    Arrays.sort(slopes[0]);
    Arrays.sort(slopes[1]);
    return new Plane(plain.x(), plain.y(), plain.z(), slopes[0][count / 2], slopes[1][count / 2]);
  }

  /** Returns the regression plane of some samples' heights over a base. */
  private static Plane through(SampleSet samples, int[] members, Surface base) {
    SampleSet own = samples.with(samples.table().pick(members));
    return Plane.through(own.revalued(i -> own.z(i) - base.heightAt(own.x(i), own.y(i))));
  }
}
