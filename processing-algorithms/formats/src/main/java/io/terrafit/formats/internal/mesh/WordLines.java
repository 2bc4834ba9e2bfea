package io.terrafit.formats.internal.mesh;

import io.terrafit.core.BadInputException;
import io.terrafit.formats.internal.common.DecimalMark;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.LineNumberReader;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;

/** A text file as lines of words, with refusals that name the line. */
final class WordLines implements Closeable {
  private static final String BLANKS = " \t\f\u00a0\u202f\ufeff\u200b\u001a";

  private final TextFile file;
  private final LineNumberReader lines;

  WordLines(TextFile file) throws IOException {
    this.file = file;
    lines = new LineNumberReader(file.reader());
  }

  static List<String> of(String line) {
    return Collections.list(new StringTokenizer(line, BLANKS)).stream()
        .map(String.class::cast)
        .toList();
  }

  /** Returns the words of the next line that has any, and none at the end of the file. */
  List<String> next() throws IOException {
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      List<String> words = of(file.finish(line));
      if (!words.isEmpty()) {
        return words;
      }
    }
    return List.of();
  }

  /** Reads a number. Neither format groups digits, so a comma can only be a decimal mark. */
  double number(String word) {
    Double number = Numerals.parse(word.replace(',', '.'), DecimalMark.POINT);
    if (number == null) {
      throw fault("'%s' is not a number", Refusals.excerpt(word));
    }
    return number;
  }

  int line() {
    return Math.max(1, lines.getLineNumber());
  }

  BadInputException fault(String format, Object... values) {
    return Refusals.damaged(
        file.path(), "in line %d, %s", line(), String.format(Locale.ROOT, format, values));
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
