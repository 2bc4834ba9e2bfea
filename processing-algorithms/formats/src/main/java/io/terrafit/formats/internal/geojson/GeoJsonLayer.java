package io.terrafit.formats.internal.geojson;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Lazy;
import io.terrafit.formats.internal.common.Geometries;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.TextFile;
import io.terrafit.formats.internal.common.TypedLayer;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** GeoJSON. It has no header, so the first question about it costs a pass through the file. */
public final class GeoJsonLayer extends TypedLayer {
  private final TextFile text;
  private final Lazy<Overview> overview;

  public GeoJsonLayer(Path file, Settings settings) throws IOException {
    super(file);
    text = TextFile.of(file, settings);
    overview = new Lazy<>(() -> new Overview(text));
  }

  @Override
  protected DeclaredCrs declaredCrs() {
    Map<String, Object> members = overview.get().members;
    if (members.containsKey("crs")) {
      return members.get("crs") instanceof Map<?, ?> crs
              && crs.get("properties") instanceof Map<?, ?> properties
          ? DeclaredCrs.of(
              file,
              properties.get("name") instanceof String name
                  ? name
                  : "EPSG:" + properties.get("code"))
          : DeclaredCrs.NONE;
    }
    return overview.get().bounds.isNull()
            || new Envelope(-360, 360, -90, 90).covers(overview.get().bounds)
        ? DeclaredCrs.LON_LAT
        : DeclaredCrs.NONE.withNote(
            name() + " names no CRS, and its coordinates are not longitude and latitude.");
  }

  @Override
  public List<Field> fields() {
    return overview.get().types.entrySet().stream()
        .map(
            entry ->
                new Field(
                    entry.getKey(),
                    entry.getValue() == Void.class ? String.class : entry.getValue()))
        .toList();
  }

  @Override
  public boolean hasZ() {
    return overview.get().hasZ;
  }

  @Override
  protected long scan(BitSet wanted, BiConsumer<Geometry, Object[]> sink, Job job) {
    List<Field> fields = fields();
    JsonFeatures.read(
        text,
        (geometry, properties) -> {
          Object[] attributes = new Object[fields.size()];
          for (int i = wanted.nextSetBit(0); i >= 0; i = wanted.nextSetBit(i + 1)) {
            attributes[i] = convert(properties.get(fields.get(i).name()), fields.get(i).type());
          }
          sink.accept(geometry, attributes);
        },
        job);
    return 0;
  }

  private static Object convert(Object value, Class<?> type) {
    if (value == null || type.isInstance(value)) {
      return value;
    }
    if (type == String.class) {
      return asJson(value);
    }
    return value instanceof Number number ? number.doubleValue() : null;
  }

  /** Nested values become text, as GDAL has them. */
  private static String asJson(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> asJson(entry.getKey()) + ":" + asJson(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(GeoJsonLayer::asJson).collect(Collectors.joining(",", "[", "]"));
    }
    return value instanceof String string
        ? '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(string)) + '"'
        : String.valueOf(value);
  }

  /** What a pass through all features finds. */
  private static final class Overview {
    private final Map<String, Class<?>> types = new LinkedHashMap<>();
    private final Envelope bounds = new Envelope();
    private final Map<String, Object> members;
    private boolean hasZ;

    Overview(TextFile text) {
      members = JsonFeatures.read(text, this::add, Job.unattended());
    }

    void add(Geometry geometry, Map<?, ?> properties) {
      hasZ |= Geometries.hasZ(geometry);
      if (geometry != null) {
        bounds.expandToInclude(geometry.getEnvelopeInternal());
      }
      properties.forEach(
          (name, value) -> types.merge((String) name, typeOf(value), Overview::common));
    }

    /** Words such as "NA" say nothing about the type, for which Void stands. */
    private static Class<?> typeOf(Object value) {
      if (value == null || (value instanceof String word && Numerals.isMissing(word))) {
        return Void.class;
      }
      return value instanceof Number || value instanceof Boolean ? value.getClass() : String.class;
    }

    private static Class<?> common(Class<?> a, Class<?> b) {
      if (a.equals(b) || a == Void.class || b == Void.class) {
        return a == Void.class ? b : a;
      }
      return Number.class.isAssignableFrom(a) && Number.class.isAssignableFrom(b)
          ? Double.class
          : String.class;
    }
  }
}
