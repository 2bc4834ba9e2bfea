package io.terrafit.core;

import io.terrafit.core.internal.mesh.Delaunay;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A surface fitted about a local origin, put back at its place on the map. */
record PlacedSurface(FittedSurface local, LocalOrigin origin, Samples samples, List<String> remarks)
    implements FittedSurface {
  @Override
  public double heightAt(double x, double y) {
    return local.heightAt(origin.localX(x), origin.localY(y));
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    origin.place(local).heightsAt(x, y, heights);
  }

  @Override
  public Optional<TriangleMesh> mesh() {
    TriangleMesh mesh = local.mesh().orElseGet(this::delaunayMesh);
    return Optional.of(mesh.mapped((x, y, z) -> new double[] {x + origin.x(), y + origin.y(), z}));
  }

  @Override
  public Map<String, Object> details() {
    return local.details();
  }

  @Override
  public List<String> notes() {
    return Stream.concat(remarks.stream(), local.notes().stream()).toList();
  }

  private TriangleMesh delaunayMesh() {
    double[] heights = new double[samples.size()];
    local.heightsAt(samples.xs(), samples.ys(), heights);
    return Delaunay.of(samples.xs(), samples.ys(), Job.unattended()).withHeights(i -> heights[i]);
  }
}
