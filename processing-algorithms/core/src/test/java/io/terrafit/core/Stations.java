package io.terrafit.core;

import io.terrafit.core.internal.spatial.Globe;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stations on the unit sphere, for tests. */
public final class Stations {
  private Stations() {}

  /** A smooth field. */
  public static double wave(double[] place) {
    return Math.sin(3 * place[0]) * Math.cos(2 * place[1]) + place[2] * place[2];
  }

  public static List<double[]> fibonacci(int count) {
    return IntStream.range(0, count).mapToObj(i -> Globe.fibonacci(i, count)).toList();
  }

  public static List<double[]> uniform(int count, Random random) {
    return Stream.generate(
            () -> {
              double latitude = Math.toDegrees(Math.asin(2 * random.nextDouble() - 1));
              return Globe.direction(360 * random.nextDouble(), latitude);
            })
        .limit(count)
        .toList();
  }

  /** Sixty lone stations, and the rest in eight clusters. */
  public static List<double[]> clustered(int count, Random random) {
    List<double[]> centres = uniform(8, random);
    List<double[]> places = uniform(count, random);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                i < 60
                    ? places.get(i)
                    : Globe.unit(
                        Globe.sum(
                            1,
                            centres.get(i % 8),
                            0.3 * Math.pow(random.nextDouble(), 2),
                            places.get(i))))
        .toList();
  }

  public static Samples sample(List<double[]> places, ToDoubleFunction<double[]> field) {
    SampleCollector collector = SampleCollector.onGlobe(1);
    places.forEach(
        p -> collector.add(Globe.longitude(p), Globe.latitude(p), field.applyAsDouble(p), 1));
    return collector.finish(Job.unattended()).samples();
  }

  public static double at(Surface surface, double... place) {
    return surface.heightAt(Globe.longitude(place), Globe.latitude(place));
  }

  /** Returns the root mean square difference from the {@link #wave} all over the sphere. */
  public static double misfit(Surface surface) {
    return Math.sqrt(
        fibonacci(2000).stream()
            .mapToDouble(place -> Math.pow(at(surface, place) - wave(place), 2))
            .average()
            .orElseThrow());
  }
}
