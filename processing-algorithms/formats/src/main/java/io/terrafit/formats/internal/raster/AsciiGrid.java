package io.terrafit.formats.internal.raster;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.formats.internal.common.DecimalMark;
import io.terrafit.formats.internal.common.FileLayer;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.ReadOptions;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.processes.internal.crs.RasterLayout;
import io.terrafit.processes.internal.input.GridLayer;
import java.awt.geom.AffineTransform;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** An ESRI ASCII grid. Its values may be spread over lines in any way. */
public final class AsciiGrid extends FileLayer implements GridLayer {
  private static final Set<String> KEYS =
      Set.of(
          "ncols",
          "nrows",
          "xllcorner",
          "xllcenter",
          "yllcorner",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");
  private static final int LONGEST_WORD = 400;

  private final TextFile text;
  private final Map<String, Double> header = new HashMap<>();
  private final DecimalMark mark;
  private final int width;
  private final int height;
  private final AffineTransform cornerToWorld;

  public AsciiGrid(Path file, Settings settings) throws IOException {
    super(file);
    text = TextFile.of(file, settings);
    // No program groups thousands in a grid, so any comma is a decimal mark.
    mark = settings.find(ReadOptions.DECIMAL).orElse(null);
    if (settings.find(ReadOptions.BAND).orElse(1) > 1) {
      throw new BadInputException("%s has one band. Leave out --band.", file.getFileName());
    }
    try (Tokens words = new Tokens()) {
      String key = words.next().toLowerCase(Locale.ROOT);
      while (KEYS.contains(key) && !header.containsKey(key)) {
        header.put(key, words.number());
        key = words.next().toLowerCase(Locale.ROOT);
      }
    }
    width = count("ncols");
    height = count("nrows");
    if ((long) width * height > Files.size(file) / 2) {
      throw Refusals.damaged(file, "it is too small for %,d x %,d cells", width, height);
    }
    double dx = required(header.containsKey("dx") ? "dx" : "cellsize");
    double dy = required(header.containsKey("dy") ? "dy" : "cellsize");
    if (!(dx > 0 && dy > 0)) {
      throw Refusals.damaged(file, "its cell size is not above 0");
    }
    cornerToWorld =
        new AffineTransform(dx, 0, 0, -dy, corner("x", dx), corner("y", dy) + height * dy);
  }

  /** Tells a grid from a table, since both are saved as .asc and .txt. */
  public static boolean recognises(Path file, Settings settings) throws IOException {
    String first = TextFile.of(file, settings).head(LONGEST_WORD).strip().split("\\s+")[0];
    return List.of("ncols", "nrows").contains(first.toLowerCase(Locale.ROOT));
  }

  @Override
  public RasterLayout layout() {
    return new RasterLayout(width, height, cornerToWorld, declared());
  }

  @Override
  protected DeclaredCrs declaredCrs() {
    return DeclaredCrs.beside(file);
  }

  @Override
  public void readRows(RowVisitor visitor, Job job) {
    double nodata = header.getOrDefault("nodata_value", -9999.0); // the format's default
    boolean extreme = Numerals.isLargestFloat(nodata);
    double[] row = new double[width];
    try (Tokens words = new Tokens()) {
      for (int i = 0; i < 2 * header.size(); i++) {
        words.next();
      }
      for (int y = 0; y < height; y++) {
        job.progress((double) y / height);
        for (int x = 0; x < width; x++) {
          double value = words.number();
          boolean alike = extreme && Numerals.isLargestFloat(value) && value * nodata > 0;
          row[x] = value == nodata || alike ? Double.NaN : value;
        }
        visitor.row(y, row);
      }
      if (!words.next().isEmpty()) {
        throw Refusals.damaged(
            file, "line %d has values beyond its %,d x %,d cells", words.line, width, height);
      }
    } catch (IOException e) {
      throw Refusals.unreadable(file, e);
    }
  }

  private double corner(String axis, double cell) {
    return header.containsKey(axis + "llcenter")
        ? required(axis + "llcenter") - cell / 2
        : required(axis + "llcorner");
  }

  private int count(String key) {
    double value = required(key);
    if (value < 1 || value != (int) value) {
      throw Refusals.damaged(file, "its %s is %s", key, Numerals.format(value));
    }
    return (int) value;
  }

  private double required(String key) {
    double value = header.getOrDefault(key, Double.NaN);
    if (!Double.isFinite(value)) {
      throw Refusals.damaged(file, "its header gives no %s", key);
    }
    return value;
  }

  /** The text between blanks, with its line for messages. */
  private final class Tokens implements Closeable {
    private final Reader in;
    private final char[] buffer = new char[1 << 14];
    private int filled;
    private int at;
    private long line = 1;

    Tokens() throws IOException {
      in = text.reader();
    }

    /** Returns the next word, or "" at the end. */
    String next() throws IOException {
      while (hasMore() && buffer[at] <= ' ') {
        line += buffer[at] == '\n' ? 1 : 0;
        at++;
      }
      StringBuilder word = new StringBuilder();
      while (hasMore() && buffer[at] > ' ' && word.length() < LONGEST_WORD) {
        word.append(buffer[at]);
        at++;
      }
      return text.finish(word.toString());
    }

    double number() throws IOException {
      String word = next();
      if (word.isEmpty()) {
        throw Refusals.damaged(file, "it ends on line %d, before its last cell", line);
      }
      Double value = Numerals.parse(mark == null ? word.replace(',', '.') : word, mark);
      if (value == null) {
        throw new BadInputException(
            "%s, line %d: '%s' is not a number. Correct it, or give --decimal.",
            file.getFileName(), line, Refusals.excerpt(word));
      }
      return value;
    }

    private boolean hasMore() throws IOException {
      if (at == filled) {
        filled = in.read(buffer);
        at = 0;
      }
      return filled > 0;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
