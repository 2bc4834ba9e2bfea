package io.terrafit.processes.internal.raster;

import static io.terrafit.processes.internal.raster.GridOptions.MASK;
import static io.terrafit.processes.internal.raster.GridOptions.MAX_DISTANCE;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.raster.Masks;
import io.terrafit.core.internal.raster.NearMask;
import io.terrafit.core.internal.raster.OutlinePoints;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.internal.spatial.mesh.MeshBuilder;
import io.terrafit.processes.internal.input.Survey;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the mask that the settings ask for, and trims meshes to it. */
public final class Masking {
  /** A triangle is probed at its centre and towards each corner, by these shares of the way. */
  private static final double[] TOWARDS_CORNERS = {0, 0.9, 0.9, 0.9};

  private Masking() {}

  /** Returns the mask in the fitting plane: the hull, the polygons and the distance together. */
  public static Mask of(Survey survey, Settings settings, Optional<MaskArea> area, Job job) {
    Mask hull =
        switch (settings.get(MASK)) {
          case NONE -> Mask.NONE;
          case HULL -> Masks.hull(survey.subsample().measured());
          case CONCAVE ->
              Masks.concave(
                  survey.subsample().isComplete()
                      ? survey.subsample().measured()
                      : OutlinePoints.of(survey.store()),
                  job);
        };
    return hull.and(area.map(polygons -> polygons.in(survey.plane())).orElse(Mask.NONE))
        .and(settings.find(MAX_DISTANCE).map(distance -> near(survey, distance)).orElse(Mask.NONE));
  }

  private static Mask near(Survey survey, double distance) {
    SampleSet some = survey.subsample().measured();
    return survey.subsample().isComplete()
        ? Masks.near(some, distance)
        : new NearMask(survey.store().domain(), survey.store(), some, distance);
  }

  /** Returns the triangles that reach into the mask, moved by a map, without unused vertices. */
  public static TriangleMesh trimmed(TriangleMesh mesh, Mask mask, PlaceMap map) {
    double[] x = IntStream.range(0, mesh.vertexCount()).mapToDouble(mesh::x).toArray();
    double[] y = IntStream.range(0, mesh.vertexCount()).mapToDouble(mesh::y).toArray();
    boolean[] inside = reachInto(mesh, mask);
    map.apply(x, y);
    MeshBuilder kept = new MeshBuilder(x.length, inside.length);
    IntStream.range(0, mesh.triangleCount())
        .filter(triangle -> inside[triangle])
        .mapToObj(t -> new int[] {mesh.vertex(t, 0), mesh.vertex(t, 1), mesh.vertex(t, 2)})
        .filter(t -> Arrays.stream(t).allMatch(v -> Double.isFinite(x[v] + y[v] + mesh.z(v))))
        .flatMapToInt(Arrays::stream)
        .forEach(v -> kept.add(v, x[v], y[v], mesh.z(v)));
    return kept.build();
  }

  private static boolean[] reachInto(TriangleMesh mesh, Mask mask) {
    boolean[] inside = new boolean[mesh.triangleCount()];
    double[] x = new double[inside.length];
    double[] y = new double[inside.length];
    boolean[] kept = new boolean[inside.length];
    for (int probe = 0; probe < TOWARDS_CORNERS.length; probe++) {
      for (int t = 0; t < inside.length; t++) {
        int a = mesh.vertex(t, probe % 3);
        int b = mesh.vertex(t, (probe + 1) % 3);
        int c = mesh.vertex(t, (probe + 2) % 3);
        double others = (1 - TOWARDS_CORNERS[probe]) / 3;
        x[t] = mesh.x(a) + others * (mesh.x(b) + mesh.x(c) - 2 * mesh.x(a));
        y[t] = mesh.y(a) + others * (mesh.y(b) + mesh.y(c) - 2 * mesh.y(a));
        kept[t] = !inside[t];
      }
      mask.restrict(x, y, kept);
      for (int t = 0; t < inside.length; t++) {
        inside[t] |= kept[t];
      }
    }
    return inside;
  }
}
