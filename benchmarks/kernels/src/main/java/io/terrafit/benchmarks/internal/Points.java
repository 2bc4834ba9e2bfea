package io.terrafit.benchmarks.internal;

import io.terrafit.core.SampleCollector;
import io.terrafit.core.internal.spatial.PointIndex;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import io.terrafit.core.internal.spatial.mesh.Triangulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** What is done to the points before any method sees them. */
public class Points extends Kernel {
  private static final int NEIGHBOURS = 16;

  private double[] x;
  private double[] y;
  private PointIndex index;

  @Setup
  public void sort(Scene scene) {
    x = scene.samples.xs();
    y = scene.samples.ys();
    index = buildIndex();
  }

  @Benchmark
  public SampleCollector.Cleaned cleanAndSort(Scene scene) {
    SampleCollector collector = new SampleCollector();
    for (int i = 0; i < scene.points; i++) {
      collector.add(scene.x[i], scene.y[i], scene.z[i], 1);
    }
    return collector.finish(job());
  }

  @Benchmark
  public PointIndex buildIndex() {
    return new PointIndex(x, y);
  }

  /** Finds the neighbours of every point, always on one thread. */
  @Benchmark
  public double findNeighbours() {
    PointIndex.Search search = index.search(NEIGHBOURS);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += search.squaredDistance(search.around(x[i], y[i]) - 1);
    }
    return sum;
  }

  @Benchmark
  public Triangulation triangulate() {
    return Delaunay.of(x, y, job());
  }
}
