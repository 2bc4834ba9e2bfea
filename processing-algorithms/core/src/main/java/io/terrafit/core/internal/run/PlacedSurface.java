package io.terrafit.core.internal.run;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.spatial.LocalOrigin;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.core.internal.spatial.mesh.Delaunay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A surface fitted about a local origin, put back at its place on the map.
 *
 * @param samples gives the local samples, if a mesh is asked for and the method has none
 * @param facts are added to the surface's details, and the remarks to its notes
 */
public record PlacedSurface(
    FittedSurface local,
    LocalOrigin origin,
    Supplier<Samples> samples,
    Map<String, Object> facts,
    List<String> remarks)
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
    Map<String, Object> details = new LinkedHashMap<>(local.details());
    details.putAll(facts);
    return details;
  }

  @Override
  public List<String> notes() {
    return Stream.concat(remarks.stream(), local.notes().stream()).toList();
  }

  private TriangleMesh delaunayMesh() {
    Samples vertices = samples.get();
    double[] x = vertices.xs();
    double[] y = vertices.ys();
    double[] heights = ScatteredHeights.heights(local, x, y, Job.unattended());
    return Delaunay.of(x, y, Job.unattended()).withHeights(i -> heights[i]);
  }
}
