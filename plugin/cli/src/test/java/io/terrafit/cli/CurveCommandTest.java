package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurveCommandTest {
  @Test
  void aTableOfDistanceAndValueIsAProfile(@TempDir Path folder) throws IOException {
    Workspace files = new Workspace(folder);
    String rows =
        IntStream.range(0, 30)
            .mapToObj(i -> i + ";" + (i + i % 2) + ",5\n")
            .collect(Collectors.joining());
    Path table = files.write("section.csv", "chainage;height\n" + rows);

    Outcome.ok("curve", table, "--profile", "--fixed-ends", "-o", files.file("fitted.csv"));

    List<String> lines = Files.readAllLines(files.file("fitted.csv"));
    assertThat(lines.get(0)).isEqualTo("distance,fit,lower,upper");
    assertThat(numbers(lines.get(1))).containsExactly(0, 0.5, 0.5, 0.5);
    double[] middle = numbers(lines.get(lines.size() / 2));
    assertThat(middle[1]).isCloseTo(middle[0] + 1, within(0.2));
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
