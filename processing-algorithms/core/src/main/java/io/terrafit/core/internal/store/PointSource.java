package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.lines.LineSet;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Envelope;

/** Gives a survey's clean points, at local places and along the curve. Safe between threads. */
public interface PointSource {
  /** Returns the points in or on a box, with the survey's spacing and the lines around them. */
  SampleSet samples(Envelope box);

  /** Passes on the points in a box, and perhaps others, a few at a time. */
  void visit(Envelope box, Consumer<PointTable> visitor);

  /** Returns those of the {@link BlockMeans} of a level that lie in or on a box. */
  PointTable means(Envelope box, int level);

  /** Returns all the survey's breaklines and faults. */
  default LineSet lines() {
    return LineSet.NONE;
  }
}
