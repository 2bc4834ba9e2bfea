package io.terrafit.core;

import java.util.Arrays;
import java.util.Random;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Samples in the square from 0 to 100, with lines given as well-known text. */
final class Drawn {
  private final SampleCollector collector = new SampleCollector();

  /** Takes seeded random samples of a surface, but none where it is NaN. */
  static Drawn scatter(Surface truth, int count) {
    Drawn drawn = new Drawn();
    Random random = new Random(1);
    for (int i = 0; i < count; i++) {
      double x = 100 * random.nextDouble();
      double y = 100 * random.nextDouble();
      drawn.point(x, y, truth.heightAt(x, y));
    }
    return drawn;
  }

  /** Takes samples 10 apart. */
  static Drawn lattice(Surface truth) {
    Drawn drawn = new Drawn();
    for (int x = 0; x <= 100; x += 10) {
      for (int y = 0; y <= 100; y += 10) {
        drawn.point(x, y, truth.heightAt(x, y));
      }
    }
    return drawn;
  }

  static Geometry read(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  Drawn point(double x, double y, double z) {
    collector.add(x, y, z, 1);
    return this;
  }

  Drawn breaklines(String... lines) {
    Arrays.stream(lines).map(Drawn::read).forEach(collector::addBreakline);
    return this;
  }

  Drawn faults(String... lines) {
    Arrays.stream(lines).map(Drawn::read).forEach(collector::addFault);
    return this;
  }

  SampleCollector.Cleaned cleaned() {
    return collector.finish(Job.unattended());
  }

  Samples samples() {
    return cleaned().samples();
  }
}
