package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointList;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Envelope;

/** Gives a survey's clean points, at local places and along the curve. Safe between threads. */
public interface PointSource {
  /** Returns the points in or on a box. */
  PointList within(Envelope box);

  /** Passes on the points in a box, and perhaps others, in lists that it may use again. */
  default void visit(Envelope box, Consumer<PointList> visitor) {
    visitor.accept(within(box));
  }

  /** Returns those of the {@link BlockMeans} of a level that lie in or on a box. */
  PointList means(Envelope box, int level);
}
