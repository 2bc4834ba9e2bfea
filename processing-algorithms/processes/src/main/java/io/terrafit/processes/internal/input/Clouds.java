package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.input.Layer.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads any layer as points in space. */
public final class Clouds {
  private static final List<String> HEIGHTS = List.of("z", "elev", "elevation", "height");

  private Clouds() {}

  /** Returns the index of the field that holds z, or nothing if the geometries do. */
  public static Optional<Integer> zField(Layer layer, Settings settings, Option<String> option) {
    Optional<String> given = settings.find(option);
    if (given.isEmpty() && layer.hasZ()) {
      return Optional.empty();
    }
    Field field =
        given
            .map(Stream::of)
            .orElseGet(HEIGHTS::stream)
            .flatMap(name -> FieldChoice.named(layer, name).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s has no field '%s' for the third coordinate. Give --%s one of: %s.",
                        layer.name(), given.orElse("z"), option, FieldChoice.list(layer.fields())));
    return Optional.of(layer.fields().indexOf(field));
  }

  /** Returns every vertex of every row, with the fields u and v if the layer has both. */
  public static Mesh read(Layer layer, Optional<Integer> z, Consumer<String> notes, Job job) {
    List<Integer> uv =
        Mesh.UV.stream()
            .flatMap(name -> FieldChoice.named(layer, name).stream())
            .map(layer.fields()::indexOf)
            .toList();
    Sink sink = new Sink(z.isPresent(), uv.size() == Mesh.UV.size());
    layer.read(Stream.concat(uv.stream(), z.stream()).mapToInt(i -> i).toArray(), sink, job);
    sink.skipped.forEach(
        (reason, count) -> notes.accept("Rows skipped (" + reason + "): " + count + "."));
    Mesh cloud = new Mesh(new TriangleMesh(sink.xyz.build().toArray(), new int[0]));
    return sink.hasUv
        ? cloud
            .with(Mesh.UV.get(0), sink.u.build().toArray())
            .with(Mesh.UV.get(1), sink.v.build().toArray())
        : cloud;
  }

  /** Returns one field of every row as a number, which a table's whole rows hold only as text. */
  public static double[] column(Layer layer, int field, Job job) {
    DoubleStream.Builder column = DoubleStream.builder();
    layer.read(new int[] {field}, RowSink.of((geometry, numbers) -> column.add(numbers[0])), job);
    return column.build().toArray();
  }

  /** Takes rows whose numbers begin with any u and v, and end with any z. */
  private static final class Sink implements RowSink {
    private final boolean zIsField;
    private final boolean hasUv;
    private final DoubleStream.Builder xyz = DoubleStream.builder();
    private final DoubleStream.Builder u = DoubleStream.builder();
    private final DoubleStream.Builder v = DoubleStream.builder();
    private final Map<String, Long> skipped = new TreeMap<>();

    Sink(boolean zIsField, boolean hasUv) {
      this.zIsField = zIsField;
      this.hasUv = hasUv;
    }

    @Override
    public void point(double x, double y, double z, double[] numbers) {
      xyz.add(x).add(y).add(zIsField ? numbers[numbers.length - 1] : z);
      if (hasUv) {
        u.add(numbers[0]);
        v.add(numbers[1]);
      }
    }

    @Override
    public void geometry(Geometry geometry, double[] numbers) {
      if (geometry == null || geometry.isEmpty()) {
        skip("empty geometry");
        return;
      }
      for (Coordinate vertex : geometry.getCoordinates()) {
        point(vertex.x, vertex.y, vertex.getZ(), numbers);
      }
    }

    @Override
    public void skip(String reason) {
      skipped.merge(reason, 1L, Long::sum);
    }
  }
}
