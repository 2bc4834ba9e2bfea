package io.terrafit.formats.internal.table;

import io.terrafit.formats.internal.common.Numerals;
import java.util.List;

/** The cells of one record of a table, and the line, from 1, on which it starts. */
record Row(long line, List<String> cells) {
  /** Returns a cell, which is blank past the end of a short row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Counts the cells up to the last that is not blank. */
  int width() {
    int width = cells.size();
    while (width > 0 && Numerals.trim(cells.get(width - 1)).isEmpty()) {
      width--;
    }
    return width;
  }

  long numberCount() {
    return cells.stream().filter(Numerals::isNumber).count();
  }

  /** Tells whether the row is marked as a comment or, as GMT does, as the start of a segment. */
  boolean isMarked() {
    String first = Numerals.trim(cell(0));
    return (first.startsWith("#")
            || first.startsWith(">")
            || first.startsWith("//")
            || first.startsWith("%"))
        && !Numerals.isMissing(first);
  }
}
