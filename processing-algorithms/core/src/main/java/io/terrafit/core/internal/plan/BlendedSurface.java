package io.terrafit.core.internal.plan;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.spi.MeshedSurface;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A weighted mean of the surfaces of named methods; the shares add up to 1. */
record BlendedSurface(List<String> names, List<FittedSurface> parts, double[] shares)
    implements MeshedSurface {
  @Override
  public double heightAt(double x, double y) {
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] * parts.get(k).heightAt(x, y);
    }
    return sum;
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    double[] part = new double[heights.length];
    Arrays.fill(heights, 0);
    for (int k = 0; k < shares.length; k++) {
      parts.get(k).heightsAt(x, y, part);
      for (int i = 0; i < heights.length; i++) {
        heights[i] += shares[k] * part[i];
      }
    }
  }

  /** Returns the first mesh that a part has, with the blend's heights. */
  @Override
  public Optional<TriangleMesh> mesh(Job job) {
    return parts.stream()
        .flatMap(part -> part.mesh(job).stream())
        .findFirst()
        .map(mesh -> mesh.mapped((x, y, z) -> new double[] {x, y, heightOr(z, x, y)}));
  }

  /** A vertex may lie just across a fault, where there is no data. */
  private double heightOr(double own, double x, double y) {
    double height = heightAt(x, y);
    return Double.isNaN(height) ? own : height;
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    for (int k = 0; k < shares.length; k++) {
      details.put(names.get(k), parts.get(k).details());
    }
    return details;
  }

  @Override
  public List<String> notes() {
    return parts.stream().flatMap(part -> part.notes().stream()).toList();
  }
}
