package io.terrafit.core.internal.validation;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.Globe;
import io.terrafit.core.internal.spi.SelectionPolicy;
import io.terrafit.core.internal.validation.Windows.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The {@link Windows} of a survey on the globe, where a fit costs one for each sample. */
final class Caps {
  private static final int CAPS = 16;
  private static final int SAMPLES = 4000;
  private static final int TESTED = 2800;

  private Caps() {}

  /** Returns the whole survey, or caps around samples from all over it. */
  static List<Window> of(SampleSet samples) {
    if (samples.size() <= SelectionPolicy.VALIDATED_WHOLE_ON_GLOBE) {
      return List.of(new Window(samples, (x, y) -> true, samples.size()));
    }
    double[][] axes = Globe.directions(samples.xs(), samples.ys());
    return IntStream.range(0, CAPS)
        .map(k -> (int) ((0.3 + k * 0.6180339887) % 1 * samples.size()))
        .mapToObj(centre -> around(Globe.vector(axes, centre), samples, axes))
        .toList();
  }

  private static Window around(double[] centre, SampleSet samples, double[][] axes) {
    double[] arcs = new double[samples.size()];
    Arrays.setAll(arcs, i -> Globe.arc(centre, Globe.vector(axes, i)));
    double[] rising = Arrays.stream(arcs).sorted().toArray();
    double core = rising[TESTED];
    SampleSet inside = samples.subset(i -> arcs[i] <= rising[SAMPLES]);
    return new Window(
        inside, (x, y) -> Globe.arc(centre, Globe.direction(x, y)) <= core, inside.size());
  }
}
