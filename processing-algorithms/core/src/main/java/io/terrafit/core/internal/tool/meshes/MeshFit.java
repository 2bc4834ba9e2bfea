package io.terrafit.core.internal.tool.meshes;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.meshes.Approximation;
import io.terrafit.core.meshes.Approximation.Kind;
import io.terrafit.core.meshes.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The parts of an {@link Approximation}, and the choice of its method. */
public record MeshFit(ValueMesh mesh, double rmsMisfit, double maxMisfit, Settings settings) {
  public static MeshFit of(ValueMesh data, Settings settings, Job job) {
    boolean faces = data.triangles().triangleCount() > 0;
    Kind kind =
        settings
            .find(Approximation.METHOD)
            .orElse(faces || data.has(Mesh.UV) ? Kind.LEAST_SQUARES : Kind.WQISA);
    Kind other = kind == Kind.WQISA ? Kind.LEAST_SQUARES : Kind.WQISA;
    for (Option<?> option : other.options()) {
      if (settings.has(option)) {
        throw new BadInputException(
            "%s belongs to the method %s, but this fit is by %s. Leave it out, or give --method.",
            option, Option.format(other), Option.format(kind));
      }
    }
    Settings own =
        Settings.NONE
            .with(Approximation.METHOD, kind)
            .with(settings.only(kind.options().stream().filter(settings::has).toList()));
    return kind == Kind.WQISA
        ? PlaneFit.of(finite(data, List.of()), own, job)
        : ParametricFit.of(parametrized(data, job), own, job);
  }

  private static ValueMesh parametrized(ValueMesh data, Job job) {
    boolean faces = data.triangles().triangleCount() > 0;
    if (data.has(Mesh.UV)) {
      ValueMesh points = finite(data, Mesh.UV);
      return points.triangles().triangleCount() > 0 ? Repair.keepingSeams(points, job) : points;
    }
    if (!faces) {
      throw new BadInputException(
          "Least squares needs faces, or u and v at the points. Add them, or use --method wqisa.");
    }
    return MeanValueMap.of(Repair.of(data, job), job);
  }

  /** Leaves out the points that lack a coordinate or one of some values, and their triangles. */
  private static ValueMesh finite(ValueMesh data, List<String> names) {
    List<double[]> columns = names.stream().map(data::column).toList();
    int count = data.triangles().vertexCount();
    int[] kept =
        IntStream.range(0, count)
            .filter(v -> data.place(v).isFinite())
            .filter(v -> columns.stream().allMatch(column -> Double.isFinite(column[v])))
            .toArray();
    if (kept.length < 3) {
      throw new BadInputException(
          "A surface needs at least three whole points, but there are %d.", kept.length);
    }
    int[] all = data.corners();
    Arrays.setAll(all, i -> Arrays.binarySearch(kept, all[i]));
    int[] corners =
        IntStream.range(0, all.length / 3)
            .filter(t -> all[3 * t] >= 0 && all[3 * t + 1] >= 0 && all[3 * t + 2] >= 0)
            .flatMap(t -> IntStream.of(all[3 * t], all[3 * t + 1], all[3 * t + 2]))
            .toArray();
    return data.picked(kept, corners)
        .noting(count - kept.length, "Points left out that lack a coordinate: %,d.");
  }
}
