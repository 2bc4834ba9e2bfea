package io.terrafit.core;

import java.util.Random;

/** Seeded surveys laid out as real ones are. */
public final class Surveys {
  private Surveys() {}

  /** Samples a surface on a lattice from the origin. */
  public static Samples lattice(Surface truth, int columns, int rows, double step) {
    SampleCollector collector = new SampleCollector();
    for (int i = 0; i < columns * rows; i++) {
      add(collector, truth, i % columns * step, Math.floorDiv(i, columns) * step);
    }
    return finish(collector);
  }

  /** Samples a surface along wavering north-south lines over the unit square. */
  public static Samples tracks(Surface truth, int lines, int pointsEach) {
    SampleCollector collector = new SampleCollector();
    for (int line = 0; line < lines; line++) {
      for (int i = 0; i < pointsEach; i++) {
        double y = i / (pointsEach - 1.0);
        add(collector, truth, (line + 0.05 * Math.sin(7 * y + line)) / (lines - 1), y);
      }
    }
    return finish(collector);
  }

  /** Returns the contours of the cone z = 100 - 0.2 r, every 10 of height from 90 down to 10. */
  public static Samples coneContours(double vertexSpacing) {
    SampleCollector collector = new SampleCollector();
    for (int level = 90; level > 0; level -= 10) {
      double radius = (100 - level) / 0.2;
      int vertices = (int) Math.round(2 * Math.PI * radius / vertexSpacing);
      for (int i = 0; i < vertices; i++) {
        double angle = 2 * Math.PI * i / vertices + level;
        collector.add(radius * Math.cos(angle), radius * Math.sin(angle), level, 1);
      }
    }
    return finish(collector);
  }

  /** Samples a surface in square patches of one side, given by the x and y of their corners. */
  public static Samples patches(Surface truth, int pointsEach, double side, double... corners) {
    SampleCollector collector = new SampleCollector();
    Random random = new Random(1);
    for (int i = 0; i < pointsEach * corners.length / 2; i++) {
      int patch = i / pointsEach;
      add(
          collector,
          truth,
          corners[2 * patch] + side * random.nextDouble(),
          corners[2 * patch + 1] + side * random.nextDouble());
    }
    return finish(collector);
  }

  private static void add(SampleCollector collector, Surface truth, double x, double y) {
    collector.add(x, y, truth.heightAt(x, y), 1);
  }

  private static Samples finish(SampleCollector collector) {
    return collector.finish(Job.unattended()).samples();
  }
}
