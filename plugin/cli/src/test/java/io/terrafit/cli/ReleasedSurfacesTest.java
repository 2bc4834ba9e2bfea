package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import io.terrafit.cli.SimulatedSurvey.Point;
import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release's {@code Repeat} line, added to the same input, must still give its surface. */
class ReleasedSurfacesTest {
  // As shares of the range of the recorded heights. They leave room for another solver of the same
  // equations, and are small against the surfaces' own errors.
  private static final double MOST_DIFFERENCE = 1e-3;
  private static final double MOST_RMS_DIFFERENCE = 2e-4;

  private static final Path RECORDINGS = TestData.sample("released/surfaces.json");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path folder;

  /**
   * One surface of a release.
   *
   * @param input the files, with the options that say how to read them
   * @param asked the options with which the release was run
   * @param repeat the line that it printed; where it printed none, the options asked, which must
   *     then leave nothing to tune
   * @param heights what that run predicted
   */
  record Recording(String name, String input, String asked, String repeat, String heights) {
    @Override
    public String toString() {
      return name;
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void aRecordedRepeatLineGivesItsSurface(Recording recording) throws IOException {
    double[] recorded =
        Arrays.stream(recording.heights.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] heights = predict(recording.input, recording.repeat + " --no-error").column("fit");

    assertThat(heights).hasSameSizeAs(recorded);
    DoubleSummaryStatistics extremes = Arrays.stream(recorded).summaryStatistics();
    double range = extremes.getMax() - extremes.getMin();
    DoubleSummaryStatistics squares =
        IntStream.range(0, heights.length)
            .mapToDouble(i -> Math.pow((heights[i] - recorded[i]) / range, 2))
            .summaryStatistics();
    double worst = Math.sqrt(squares.getMax());
    double rms = Math.sqrt(squares.getAverage());
    String figures =
        String.format(
            Locale.ROOT, "%-30s off by %.1e of the range, RMS %.1e", recording, worst, rms);
    System.out.println(figures);
    assertThat(worst).as(figures).isLessThan(MOST_DIFFERENCE);
    assertThat(rms).as(figures).isLessThan(MOST_RMS_DIFFERENCE);
  }

  /** Given a release's launcher, first records the entries that have no heights yet. */
  static List<Recording> recordings() throws IOException {
    List<Recording> all = Arrays.asList(JSON.readValue(RECORDINGS.toFile(), Recording[].class));
    ObjectWriter writer = JSON.writerWithDefaultPrettyPrinter();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).heights == null && Predictions.LAUNCHER != null) {
        all.set(i, recorded(all.get(i)));
        Files.writeString(RECORDINGS, writer.writeValueAsString(all) + "\n");
      }
    }
    return all;
  }

  private static Recording recorded(Recording entry) throws IOException {
    Predictions run = predict(entry.input, entry.asked);
    String heights =
        Arrays.stream(run.column("fit"))
            .mapToObj(height -> String.format(Locale.ROOT, "%.4f", height))
            .collect(Collectors.joining(" "));
    return new Recording(
        entry.name, entry.input, entry.asked, run.repeatLine().orElse(entry.asked), heights);
  }

  private static Predictions predict(String input, String options) throws IOException {
    List<Object> words = new ArrayList<>();
    for (String word : (input + " " + options).strip().split(" +")) {
      if (word.startsWith("jacksboro/")) {
        words.add(TestData.sample(word));
      } else {
        words.add(word.matches(".*\\.(csv|geojson)") ? folder.resolve(word) : word);
      }
    }
    return Predictions.of(folder, words);
  }

  @BeforeAll
  static void writeSurveys() throws IOException {
    write("at.csv", survey -> survey.checkPoints(120));
    write("stations.csv", survey -> survey.scatter(100));
    write("scatter.csv", survey -> survey.scatter(1500));
    write("spikes.csv", survey -> survey.withSpikes(1500));
    write("tracks.csv", survey -> survey.tracks(16, 150));
    write("contours.csv", survey -> survey.contours(12, 70));
    write("large.csv", survey -> survey.scatter(12_000));
    write("large-lakes.csv", survey -> survey.aroundLakes(12_000));
    write("large-spikes.csv", survey -> survey.withSpikes(12_000));
    write("large-clusters.csv", survey -> survey.clusters(12_000));
    write("broken.csv", survey -> broken(survey.scatter(1500)));
    write("broken-at.csv", survey -> survey.checkPoints(80), besideTheLines());
    write("globe.csv", survey -> onTheGlobe(1200, 1));
    write("globe-at.csv", survey -> onTheGlobe(120, 2));
    writeCores("cores.csv", 2000, 1);
    writeCores("cores-at.csv", 120, 2);
    writeLine("fault.geojson", List.of("600,-10", "700,1010"));
    writeLine("crease.geojson", List.of("-10,300", "1010,300"));
    SimulatedSurvey terrain = new SimulatedSurvey(1, 0);
    writeLine(
        "ditch.geojson",
        IntStream.rangeClosed(1, 19)
            .mapToObj(i -> new Point(50 * i, 300, terrain.height(50 * i, 300) - 8).row())
            .toList());
  }

  private static void writeLine(String name, List<String> vertices) throws IOException {
    String line =
        """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {},
          "geometry": {"type": "LineString", "coordinates": [[%s]]}}]}""";
    Files.writeString(folder.resolve(name), line.formatted(String.join("], [", vertices)));
  }

  private static void write(String name, Function<SimulatedSurvey, List<Point>> layout)
      throws IOException {
    write(name, layout, List.of());
  }

  /** All surveys share a terrain. Places to predict at have another seed, to miss their points. */
  private static void write(
      String name, Function<SimulatedSurvey, List<Point>> layout, List<Point> more)
      throws IOException {
    int seed = name.endsWith("at.csv") ? 2 : 1;
    List<Point> points = new ArrayList<>(layout.apply(new SimulatedSurvey(seed, 0.3)));
    points.addAll(more);
    SimulatedSurvey.write(folder.resolve(name), points);
  }

  /** Adds a step along fault.geojson, and a crease along crease.geojson. */
  private static List<Point> broken(List<Point> points) {
    return points.stream()
        .map(p -> p.raised((p.x() > faultAt(p.y()) ? 30 : 0) + 0.1 * Math.abs(p.y() - 300)))
        .toList();
  }

  private static double faultAt(double y) {
    return 600 + 100 * (y + 10) / 1020;
  }

  private static List<Point> besideTheLines() {
    List<Point> places = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      double along = 60 + 45 * i;
      double aside = i % 2 == 0 ? 4 : -4;
      places.add(new Point(along, 300 + aside, 0));
      places.add(new Point(faultAt(along) + aside, along, 0));
    }
    return places;
  }

  private static List<Point> onTheGlobe(int count, long seed) {
    Random random = new Random(seed);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double longitude = Math.PI * (2 * random.nextDouble() - 1);
      double latitude = StrictMath.asin(2 * random.nextDouble() - 1);
      double east = StrictMath.cos(latitude) * StrictMath.sin(longitude);
      double z = 100 * StrictMath.sin(4 * east + 3 * StrictMath.sin(latitude));
      points.add(
          new Point(
              longitude * 180 / Math.PI, latitude * 180 / Math.PI, z + 2 * random.nextGaussian()));
    }
    return points;
  }

  /** Writes values that also change with depth. */
  private static void writeCores(String name, int count, long seed) throws IOException {
    StringBuilder text = new StringBuilder("x,y,z,depth\n");
    Random depths = new Random(seed + 100);
    for (Point point : new SimulatedSurvey(seed, 0.3).checkPoints(count)) {
      int depth = depths.nextInt(50);
      text.append(point.raised(20 * StrictMath.sin(depth / 15.0)).row());
      text.append(',').append(depth).append('\n');
    }
    Files.writeString(folder.resolve(name), text);
  }
}
