package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Contours of the cone z = 100 - 0.2 r, every 10 of height, fitted with no options. */
class ContourCommandTest {
  @TempDir private Path folder;

  @Test
  void contoursGiveNeitherTerracesNorAFlatSummitWhateverTheVertexSpacing() throws IOException {
    double[] dense = profile(1);
    double[] sparse = profile(20);
    for (double[] heights : new double[][] {dense, sparse}) {
      for (int r = 50; r < 200; r += 5) {
        assertThat((heights[r] - heights[r + 5]) / 5).as("slope at %d", r).isBetween(0.16, 0.25);
      }
      assertThat(heights[0]).isBetween(92.0, 102.0);
    }
    assertThat(sparse).containsExactly(dense, within(1.0));
  }

  /** Returns the heights every metre out from the summit. */
  private double[] profile(double vertexSpacing) throws IOException {
    Workspace work = new Workspace(folder);
    StringJoiner rings =
        new StringJoiner(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}");
    for (int radius = 50; radius <= 250; radius += 50) {
      rings.add(ring(radius, vertexSpacing));
    }
    String ray =
        IntStream.rangeClosed(0, 200)
            .mapToObj(r -> 0.6 * r + "," + 0.8 * r)
            .collect(Collectors.joining("\n", "x,y\n", "\n"));
    Outcome.ok(
        "predict",
        work.write("cone.geojson", rings.toString()),
        "--at",
        work.write("ray.csv", ray),
        "-o",
        work.file("out.csv"),
        "--no-error",
        "--report",
        work.file("report.json"));
    assertThat(work.json("report.json").get("held-out").toString()).contains("whole contours");
    return TestData.columns(work.file("out.csv"))[2];
  }

  private static String ring(int radius, double vertexSpacing) {
    int count = (int) Math.round(2 * Math.PI * radius / vertexSpacing);
    String vertices =
        IntStream.rangeClosed(0, count)
            .mapToDouble(i -> 2 * Math.PI * (i % count) / count)
            .mapToObj(
                angle -> "[" + radius * Math.cos(angle) + "," + radius * Math.sin(angle) + "]")
            .collect(Collectors.joining(","));
    return """
        {"type":"Feature","properties":{"elev":%s},"geometry":{"type":"LineString","coordinates":[%s]}}"""
        .formatted(100 - radius / 5, vertices);
  }
}
