package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Breaklines and faults as files. */
class LinesCommandTest {
  private static final String LINE =
      """
      {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {},
        "geometry": {"type": "LineString", "coordinates": %s}}]}""";

  @TempDir private Path folder;

  @Test
  void fitsWithBothKindsOfLineAndCountsThem() throws IOException {
    Workspace work = new Workspace(folder);
    Path points = work.scatter("points.csv", 60, (x, y) -> x < 0.01 ? 0 : 100);
    Path fault = work.write("fault.geojson", LINE.formatted("[[0.01, -10], [0.01, 10]]"));
    Path ridge = work.write("ridge.geojson", LINE.formatted("[[-9, 2.5, 3], [-3, 2.5, 3]]"));

    Outcome outcome =
        Outcome.ok(
            "fit",
            points,
            "--faults",
            fault,
            "--breaklines",
            ridge,
            "--cell",
            1,
            "-o",
            work.file("s.tif"),
            "--no-error",
            Outcome.QUICK);

    assertThat(outcome.out() + outcome.err())
        .contains("ridge.geojson: 1 row read, 1 used, 0 skipped; heights: Z")
        .contains("fault.geojson: 1 row read, 1 used, 0 skipped");
    assertThat(work.valueAt("s.tif", -5.5, 2.5)).isCloseTo(3, within(1e-4));
    assertThat(work.valueAt("s.tif", -0.5, -7.5)).isCloseTo(0, within(0.2));
    assertThat(work.valueAt("s.tif", 0.5, -7.5)).isCloseTo(100, within(1e-4));
  }

  @Test
  void aMethodThatWouldIgnoreTheLinesRefusesThem() throws IOException {
    Workspace work = new Workspace(folder);
    Path points = work.scatter("points.csv", 20, (x, y) -> x * y);
    Path fault = work.write("fault.geojson", LINE.formatted("[[0, -10], [0, 10]]"));

    Outcome outcome =
        Outcome.of(
            "fit", points, "--faults", fault, "--method", "kriging", "-o", work.file("s.tif"));

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("kriging cannot honour breaklines or faults");
    assertThat(work.names()).containsExactly("fault.geojson", "points.csv");
  }
}
