package io.terrafit.core.internal.spatial.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.Job;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstrainedTest {
  /** Of a lattice with holes, segments from one corner pass through many points and ties. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void segmentsBecomeEdgesAndAllOtherEdgesAreDelaunay(int seed) {
    Random random = new Random(seed);
    int[] ends = {0, 399, 0, 19, 0, 219, 0, 387, 0, 59};
    int[] kept =
        IntStream.range(0, 400)
            .filter(i -> random.nextBoolean() || Arrays.stream(ends).anyMatch(end -> end == i))
            .toArray();
    double[] x = Arrays.stream(kept).mapToDouble(i -> i % 20).toArray();
    double[] y = Arrays.stream(kept).mapToDouble(i -> Math.floorDiv(i, 20)).toArray();
    int[] renumbered = Arrays.stream(ends).map(end -> Arrays.binarySearch(kept, end)).toArray();

    Constrained result = Constrained.of(x, y, renumbered, Job.unattended());

    Triangulation mesh = result.mesh();
    DelaunayTest.validate(mesh);
    HalfEdges arrays = DelaunayTest.halfEdges(mesh);
    double[] lengths = new double[ends.length / 2];
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (result.segments()[edge] == Triangulation.NONE) {
        assertThat(arrays.mustFlip(edge)).isFalse();
      } else if (mesh.twin(edge) < edge) {
        lengths[result.segments()[edge]] += mesh.length(edge);
      }
    }
    for (int k = 0; k < lengths.length; k++) {
      int end = renumbered[2 * k + 1];
      assertThat(lengths[k]).isCloseTo(Math.hypot(x[end], y[end]), within(1e-9));
    }
  }
}
