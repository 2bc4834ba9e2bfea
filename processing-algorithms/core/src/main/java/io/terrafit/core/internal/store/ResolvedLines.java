package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.spatial.lines.LineIndex;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/**
 * A survey's lines at local places, and what their faults mean for its points.
 *
 * @param near a point within this distance of a fault could belong to either side, and is left out
 * @param onFaults how many points that is
 */
record ResolvedLines(LineSet lines, LineIndex faults, double near, long onFaults) {
  static final ResolvedLines NONE = of(LineSet.NONE);

  /** Takes lines among points of which none lies on a fault. */
  static ResolvedLines of(LineSet lines) {
    return new ResolvedLines(lines, LineIndex.ofFaults(lines), 0, 0);
  }

  PointTable offFaults(PointTable points) {
    return onFaults == 0 || !passNear(points, near)
        ? points
        : points.subset(i -> !isOnFault(points, i));
  }

  boolean isOnFault(PointTable points, int i) {
    return faults.isWithin(near, points.x(i), points.y(i));
  }

  /** Tells whether a fault comes within a distance of the box around some points. */
  boolean passNear(PointTable points, double distance) {
    if (faults.edges().isEmpty()) {
      return false;
    }
    Envelope box = points.box(0, points.size());
    box.expandBy(distance);
    return !faults.meeting(box).isEmpty();
  }

  /**
   * Returns the points that may be averaged on the squares of a level. A mean across a fault would
   * belong to neither side, so of each square that a fault crosses one point of each compartment is
   * set aside, to stand for the rest.
   */
  PointTable setAside(PointTable run, SurveyDomain domain, int level, Consumer<PointTable> aside) {
    if (!passNear(run, domain.side(level))) {
      return run;
    }
    long[] keys = domain.keys(run);
    Map<Square, Boolean> crossed = new HashMap<>();
    IntPredicate isCrossed =
        i ->
            crossed.computeIfAbsent(
                Square.of(keys[i], level), square -> !faults.meeting(domain.box(square)).isEmpty());
    Set<List<Object>> taken = new HashSet<>();
    aside.accept(
        run.without(PointTable.DZDX, PointTable.DZDY)
            .subset(
                i ->
                    isCrossed.test(i)
                        && taken.add(
                            List.of(
                                Square.of(keys[i], level),
                                lines.compartment(run.x(i), run.y(i))))));
    return run.subset(isCrossed.negate());
  }
}
