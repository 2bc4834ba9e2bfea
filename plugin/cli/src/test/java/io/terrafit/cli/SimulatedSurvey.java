package io.terrafit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * Measures a made-up terrain on a square from 0 to 1,000. Figures of a release were recorded on
 * these very points, so the formulas and the order of the random draws must stay as they are.
 * {@link Random} and {@link StrictMath} give the same numbers on every JVM.
 */
final class SimulatedSurvey {
  private static final double SIDE = 1000;
  private static final int WAVES = 12;
  private static final double[][] LAKES = {{500, 500, 110}, {220, 760, 70}, {800, 240, 45}};

  private final Random random;
  private final double noise;
  private final List<Wave> waves = new ArrayList<>();

  /** The seed gives the terrain and the places; the noise is a measurement's standard deviation. */
  SimulatedSurvey(long seed, double noise) {
    this.random = new Random(seed);
    this.noise = noise;
    for (int i = 0; i < WAVES; i++) {
      double length = SIDE * StrictMath.pow(0.78, i);
      double bearing = 2 * Math.PI * random.nextDouble();
      waves.add(
          new Wave(
              2 * Math.PI * StrictMath.sin(bearing) / length,
              2 * Math.PI * StrictMath.cos(bearing) / length,
              2 * Math.PI * random.nextDouble(),
              25 * StrictMath.pow(length / SIDE, 1.3)));
    }
  }

  /** Rolling hills with winding valleys, whose direction changes from place to place. */
  double height(double x, double y) {
    double across = StrictMath.sin((x + 90 * StrictMath.sin(y / 110)) / 95);
    double z = 200 + 25 * Math.sqrt(across * across + 0.02);
    for (Wave wave : waves) {
      z += wave.amplitude * StrictMath.sin(wave.east * x + wave.north * y + wave.phase);
    }
    return z;
  }

  List<Point> scatter(int count) {
    return scatter(count, 0, (x, y) -> true);
  }

  /** Keeps off the edge, where the few points that are extrapolated would rule the RMSE. */
  List<Point> checkPoints(int count) {
    return scatter(count, 0.05 * SIDE, (x, y) -> true);
  }

  List<Point> aroundLakes(int count) {
    return scatter(count, 0, SimulatedSurvey::isDry);
  }

  /** One point in fifty is off by 15 to 45, up or down. */
  List<Point> withSpikes(int count) {
    List<Point> points = scatter(count);
    for (int i = 0; i < count; i += 50) {
      double spike = (15 + 30 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
      points.set(i, points.get(i).raised(spike));
    }
    return points;
  }

  /** Forty towns of unequal width, with a twentieth of the points between them. */
  List<Point> clusters(int count) {
    List<Point> towns = scatter(40);
    List<Point> points = scatter(count / 20);
    while (points.size() < count) {
      int town = random.nextInt(towns.size());
      double width = 8 + town / 2.0;
      double x = towns.get(town).x + width * random.nextGaussian();
      points.add(measure(x, towns.get(town).y + width * random.nextGaussian()));
    }
    return points;
  }

  /** Wavering lines from west to east, sampled much more closely along than across. */
  List<Point> tracks(int lines, int pointsPerLine) {
    List<Point> points = new ArrayList<>();
    for (int line = 0; line < lines; line++) {
      double phase = 2 * Math.PI * random.nextDouble();
      for (int i = 0; i < pointsPerLine; i++) {
        double x = SIDE * (i + 0.5 * random.nextDouble()) / pointsPerLine;
        points.add(measure(x, SIDE * line / (lines - 1) + 8 * StrictMath.sin(x / 80 + phase)));
      }
    }
    return points;
  }

  /** The places where level lines cross the edges of a grid, as a contouring program gives them. */
  List<Point> contours(double interval, int cellsAcross) {
    double cell = SIDE / cellsAcross;
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < cellsAcross; row++) {
      for (int column = 0; column < cellsAcross; column++) {
        Point corner = exact(column * cell, row * cell);
        addCrossings(corner, exact(corner.x + cell, corner.y), interval, points);
        addCrossings(corner, exact(corner.x, corner.y + cell), interval, points);
      }
    }
    return points;
  }

  private static void addCrossings(Point from, Point to, double interval, List<Point> points) {
    int first = (int) Math.ceil(Math.min(from.z, to.z) / interval);
    for (int level = first; level * interval < Math.max(from.z, to.z); level++) {
      double z = level * interval;
      double share = (z - from.z) / (to.z - from.z);
      points.add(new Point(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y), z));
    }
  }

  private List<Point> scatter(int count, double margin, BiPredicate<Double, Double> isSurveyed) {
    List<Point> points = new ArrayList<>();
    while (points.size() < count) {
      double x = margin + (SIDE - 2 * margin) * random.nextDouble();
      double y = margin + (SIDE - 2 * margin) * random.nextDouble();
      if (isSurveyed.test(x, y)) {
        points.add(measure(x, y));
      }
    }
    return points;
  }

  private static boolean isDry(double x, double y) {
    for (double[] lake : LAKES) {
      if (StrictMath.hypot(x - lake[0], y - lake[1]) < lake[2]) {
        return false;
      }
    }
    return true;
  }

  private Point exact(double x, double y) {
    return new Point(x, y, height(x, y));
  }

  private Point measure(double x, double y) {
    return exact(x, y).raised(noise * random.nextGaussian());
  }

  /** Writes points as CSV, to three decimals. */
  static Path write(Path file, List<Point> points) throws IOException {
    return Files.writeString(
        file, points.stream().map(Point::row).collect(Collectors.joining("\n", "x,y,z\n", "\n")));
  }

  record Point(double x, double y, double z) {
    Point raised(double rise) {
      return new Point(x, y, z + rise);
    }

    String row() {
      return rounded(x) + "," + rounded(y) + "," + rounded(z);
    }

    private static double rounded(double value) {
      return Math.round(1000 * value) / 1000.0;
    }
  }

  private record Wave(double east, double north, double phase, double amplitude) {}
}
