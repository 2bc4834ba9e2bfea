package io.terrafit.core.internal.spatial.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class LineIndexTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 5, 9, 17, 33, 1000})
  void findsWhatALookAtEveryEdgeFinds(int count) {
    Random random = new Random(count);
    List<Edge> edges =
        Stream.generate(() -> new Edge(place(random), place(random), Edge.Kind.CREASE))
            .limit(count)
            .toList();
    LineIndex index = new LineIndex(edges);

    for (int i = 0; i < 50; i++) {
      Envelope box = LineIndex.square(random.nextDouble(), random.nextDouble(), 0.02);
      assertThat(index.meeting(box))
          .containsExactlyInAnyOrderElementsOf(
              edges.stream().filter(edge -> edge.meets(box)).toList());
    }
  }

  private static Coordinate place(Random random) {
    return new Coordinate(random.nextDouble(), random.nextDouble());
  }
}
