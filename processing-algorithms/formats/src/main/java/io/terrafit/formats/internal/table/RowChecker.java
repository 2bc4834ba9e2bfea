package io.terrafit.formats.internal.table;

import io.terrafit.core.BadInputException;
import io.terrafit.formats.internal.common.Delimiter;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.Refusals;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Checks the rows that the CSV library split, and reads their cells.
 *
 * @param remarkStart the column after the last numeric one
 */
record RowChecker(String file, Head head, Columns columns, int remarkStart) {
  RowChecker(String file, Head head, Columns columns) {
    this(
        file,
        head,
        columns,
        IntStream.range(0, columns.width()).filter(columns::isNumeric).max().orElseThrow() + 1);
  }

  /** Says why a row is not data, or nothing if it is. It refuses data of the wrong shape. */
  Optional<String> reasonToSkip(Row row) {
    if (row.isTotal()) {
      return Optional.of("row of totals");
    }
    if (row.isMarked() && !hasCoordinates(row)) {
      return Optional.of("comment");
    }
    if (repeatsHeader(row)) {
      return Optional.of("repeated header");
    }
    requireShape(row);
    return Optional.empty();
  }

  private void requireShape(Row row) {
    int width = columns.width();
    int count = row.cells().size();
    boolean spaced = head.delimiter() == Delimiter.SPACE;
    // Between spaces nothing marks an empty cell, so only a closing remark may vary in length.
    boolean fits =
        spaced
            ? count == width || (remarkStart < width && count >= remarkStart)
            : row.width() <= width && count > Math.max(columns.axes().x(), columns.axes().y());
    if (!fits) {
      throw new BadInputException(
          "%s, line %d has %d %s where the table has %d: '%s'. Correct the line, or give --delimiter or --header.",
          file,
          row.line(),
          count,
          count == 1 ? "cell" : "cells",
          width,
          Refusals.excerpt(String.join(String.valueOf(head.delimiter().symbol()), row.cells())));
    }
    for (String cell : row.cells()) {
      if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) && swallowsRows(cell)) {
        throw new BadInputException(
            "%s, line %d has a quote that is not closed. Close or remove it.", file, row.line());
      }
    }
  }

  /** Returns a cell's number, or NaN if it is missing. */
  double number(Row row, int column) {
    Double value = Numerals.parse(row.cell(column), columns.mark(column));
    if (value == null) {
      throw new BadInputException(
          "%s, line %d, column '%s': %s",
          file,
          row.line(),
          columns.name(column),
          Numerals.complaint(row.cell(column), columns.mark(column)));
    }
    return value;
  }

  /** Returns a cell as written, except that a number gets a decimal point; null if empty. */
  String text(Row row, int column) {
    String cell = row.cell(column);
    if (columns.isNumeric(column)) {
      cell =
          Objects.requireNonNullElse(
              Numerals.withPoint(cell, columns.mark(column)), Numerals.trim(cell));
    } else if (column == columns.width() - 1
        && !cell.isEmpty()
        && head.delimiter() == Delimiter.SPACE) {
      cell = String.join(" ", row.cells().subList(column, row.cells().size()));
    }
    return cell.isEmpty() ? null : cell;
  }

  private boolean hasCoordinates(Row row) {
    return isNumber(row, columns.axes().x()) && isNumber(row, columns.axes().y());
  }

  private boolean isNumber(Row row, int column) {
    Double value = Numerals.parse(row.cell(column), columns.mark(column));
    return value != null && !value.isNaN();
  }

  private boolean repeatsHeader(Row row) {
    return head.header() != null
        && repeatsName(row, columns.axes().x())
        && repeatsName(row, columns.axes().y())
        && !hasCoordinates(row);
  }

  private boolean repeatsName(Row row, int column) {
    return Numerals.trim(row.cell(column)).equalsIgnoreCase(columns.name(column));
  }

  private boolean swallowsRows(String cell) {
    String delimiter =
        head.delimiter() == Delimiter.SPACE
            ? " +"
            : Pattern.quote(String.valueOf(head.delimiter().symbol()));
    return cell.lines()
        .skip(1)
        .map(line -> new Row(0, List.of(line.split(delimiter, -1))))
        .anyMatch(row -> row.cells().size() == columns.width() && hasCoordinates(row));
  }
}
