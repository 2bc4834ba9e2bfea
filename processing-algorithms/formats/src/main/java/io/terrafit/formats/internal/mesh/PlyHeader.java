package io.terrafit.formats.internal.mesh;

import io.terrafit.formats.internal.common.Refusals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What a PLY file says that it holds.
 *
 * @param order that of a binary file's bytes; none for text
 */
record PlyHeader(Optional<ByteOrder> order, List<Element> elements, String crs) {
  static final String END = "end_header";

  static PlyHeader read(WordLines words) throws IOException {
    List<String> line = words.next();
    if (line.isEmpty() || !line.get(0).equalsIgnoreCase("ply")) {
      throw words.fault("the word ply is missing");
    }
    Optional<ByteOrder> order = Optional.empty();
    List<Element> elements = new ArrayList<>();
    String crs = "";
    for (line = words.next(); !line.isEmpty(); line = words.next()) {
      switch (line.get(0).toLowerCase(Locale.ROOT)) {
        case END -> {
          return new PlyHeader(order, elements, crs);
        }
        case "format" -> order = order(line, words);
        case "element" -> elements.add(element(line, words));
        case "property" -> addProperty(line, elements, words);
        case "comment" -> crs = MeshFile.crs(line, crs);
        default -> {
          // obj_info, and the remarks that some programs write without a keyword
        }
      }
    }
    throw words.fault("the file ends before %s", END);
  }

  private static Optional<ByteOrder> order(List<String> line, WordLines words) {
    return switch (line.size() > 1 ? line.get(1).toLowerCase(Locale.ROOT) : "") {
      case "ascii" -> Optional.empty();
      case "binary_little_endian" -> Optional.of(ByteOrder.LITTLE_ENDIAN);
      case "binary_big_endian" -> Optional.of(ByteOrder.BIG_ENDIAN);
      default -> throw words.fault("the format is neither ascii nor binary");
    };
  }

  private static Element element(List<String> line, WordLines words) {
    if (line.size() != 3 || !line.get(2).matches("\\d{1,18}")) {
      throw words.fault("an element needs a name and a count");
    }
    return new Element(
        line.get(1).toLowerCase(Locale.ROOT), Long.parseLong(line.get(2)), new ArrayList<>());
  }

  private static void addProperty(List<String> line, List<Element> elements, WordLines words) {
    boolean list = line.size() > 1 && line.get(1).equalsIgnoreCase("list");
    int name = list ? 4 : 2;
    if (elements.isEmpty() || line.size() <= name) {
      throw words.fault("a property needs an element, a type and a name");
    }
    elements
        .get(elements.size() - 1)
        .properties()
        .add(
            new Property(
                String.join("_", line.subList(name, line.size())),
                type(line.get(name - 1), words),
                list ? type(line.get(2), words) : null));
  }

  private static Type type(String word, WordLines words) {
    return Arrays.stream(Type.values())
        .filter(type -> type.name().equalsIgnoreCase(word) || type.alias.equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() -> words.fault("'%s' is no type of number", Refusals.excerpt(word)));
  }

  /** A table of the file, such as its vertices. */
  record Element(String name, long count, List<Property> properties) {}

  /**
   * A column of an element.
   *
   * @param countType null unless it holds lists
   */
  record Property(String name, Type type, Type countType) {
    boolean isList() {
      return countType != null;
    }
  }

  /** The types of number. */
  enum Type {
    CHAR("int8", ByteBuffer::get),
    UCHAR("uint8", bytes -> Byte.toUnsignedInt(bytes.get())),
    SHORT("int16", ByteBuffer::getShort),
    USHORT("uint16", ByteBuffer::getChar),
    INT("int32", ByteBuffer::getInt),
    UINT("uint32", bytes -> Integer.toUnsignedLong(bytes.getInt())),
    LONG("int64", ByteBuffer::getLong),
    FLOAT("float32", ByteBuffer::getFloat),
    DOUBLE("float64", ByteBuffer::getDouble);

    private final String alias;
    private final ToDoubleFunction<ByteBuffer> decoder;

    Type(String alias, ToDoubleFunction<ByteBuffer> decoder) {
      this.alias = alias;
      this.decoder = decoder;
    }

    double decode(ByteBuffer bytes) {
      return decoder.applyAsDouble(bytes);
    }
  }
}
