package io.terrafit.formats.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import io.terrafit.formats.internal.common.DecimalMark;
import io.terrafit.formats.internal.common.Delimiter;
import io.terrafit.formats.internal.common.Numerals;
import io.terrafit.formats.internal.common.TextFile;
import io.terrafit.processes.internal.input.RowSink;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Parses whole lines straight from their bytes, with no object per row. It gives up on anything
 * unusual, such as a quote, a short row or a bad cell, which is then the CSV library's to read.
 */
final class PlainChunk {
  private static final int MAX_EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(MAX_EXACT_DIGITS + 1).toArray();

  private static final int LOWER_CASE = 0x20;
  private static final byte[][] TOTAL_LABELS =
      Row.TOTAL_LABELS.stream()
          .map(label -> label.getBytes(StandardCharsets.US_ASCII))
          .toArray(byte[][]::new);

  private final TextFile file;
  private final Columns columns;
  private final byte delimiter;
  private final boolean spaced;
  private final byte[] marks;

  /** For each column its place among a row's values, or -1; x and y take 0 and 1. */
  private final int[] slots;

  private final int stride;
  private final char[] spelling = new char[64];
  private byte[] bytes;
  private int at;
  private boolean plain;
  private double[] values = new double[1 << 12];
  private int rowCount;
  private int lineCount;

  PlainChunk(TextFile file, Delimiter delimiter, Columns columns, int[] slots) {
    this.file = file;
    this.columns = columns;
    this.delimiter = (byte) delimiter.symbol();
    this.spaced = delimiter == Delimiter.SPACE;
    this.slots = slots.clone();
    stride = Arrays.stream(slots).max().orElseThrow() + 1;
    marks = new byte[slots.length];
    for (int c = 0; c < slots.length; c++) {
      // In a row without quotes, a comma that parts cells cannot also be a decimal mark.
      byte comma = delimiter == Delimiter.COMMA ? (byte) '"' : (byte) ',';
      marks[c] = columns.mark(c) == DecimalMark.COMMA ? comma : (byte) '.';
    }
  }

  /** Parses bytes that end in a line feed, and tells whether all of them were plain. */
  @SuppressWarnings("PMD.ArrayIsStoredDirectly") // a copy would double the memory traffic
  boolean parse(byte[] text, int length) {
    bytes = text;
    at = 0;
    rowCount = 0;
    lineCount = 0;
    plain = length > 0;
    while (plain && at < length) {
      if (!parseBareRow()) {
        parseLine();
      }
      lineCount++;
    }
    return plain;
  }

  int lineCount() {
    return lineCount;
  }

  /** Passes the rows on, each with the values in the given slots. */
  void emit(int[] wanted, double[] numbers, RowSink sink) {
    for (int base = 0; base < rowCount * stride; base += stride) {
      for (int i = 0; i < wanted.length; i++) {
        numbers[i] = values[base + wanted[i]];
      }
      sink.point(values[base], values[base + 1], Double.NaN, numbers);
    }
  }

  /** Takes the usual line, of short decimals without blanks, or else leaves all as it was. */
  private boolean parseBareRow() {
    byte[] text = bytes;
    int base = nextRow();
    int i = at;
    for (int c = 0; c < slots.length; c++) {
      boolean negative = text[i] == '-';
      if (negative) {
        i++;
      }
      int first = i;
      long digits = 0;
      for (; isDigit(text[i]); i++) {
        digits = 10 * digits + (text[i] - '0');
      }
      int count = i - first;
      int decimals = 0;
      if (text[i] == marks[c] && text[i] != '"') {
        i++;
        first = i;
        for (; isDigit(text[i]); i++) {
          digits = 10 * digits + (text[i] - '0');
        }
        decimals = i - first;
      }
      count += decimals;
      boolean last = c == slots.length - 1;
      if (last && text[i] == '\r') {
        i++;
      }
      if (text[i] != (last ? '\n' : delimiter) || count == 0 || count > MAX_EXACT_DIGITS) {
        return false;
      }
      i++;
      if (slots[c] >= 0) {
        values[base + slots[c]] = decimal(negative, digits, decimals);
      }
    }
    at = i;
    rowCount++;
    return true;
  }

  /** Both are exact as doubles, so the quotient is rounded as parseDouble would round it. */
  private static double decimal(boolean negative, long digits, int decimals) {
    double value = digits / POWERS_OF_TEN[decimals];
    return negative ? -value : value;
  }

  private void parseLine() {
    skipBlanks();
    if (!isLineEnd(bytes[at])) {
      parseRow();
    }
    at += bytes[at] == '\r' ? 1 : 0;
    plain &= bytes[at] == '\n';
    at++;
  }

  /** Returns where the next row's values go. */
  private int nextRow() {
    int base = rowCount * stride;
    if (base + stride > values.length) {
      values = Arrays.copyOf(values, 2 * (base + stride));
    }
    return base;
  }

  private void parseRow() {
    int base = nextRow();
    for (int c = 0; c < slots.length; c++) {
      if (c > 0) {
        if (spaced ? isLineEnd(bytes[at]) : bytes[at] != delimiter) {
          plain = false;
          return;
        }
        at += spaced ? 0 : 1;
      }
      skipBlanks();
      if (slots[c] < 0) {
        plain &= c > 0 || !mayBeTotal();
        skipCell();
      } else {
        values[base + slots[c]] = number(c);
      }
      skipBlanks();
    }
    while (bytes[at] == delimiter) {
      at++;
    }
    plain &= !Double.isNaN(values[base]) && !Double.isNaN(values[base + 1]);
    rowCount++;
  }

  private double number(int column) {
    byte[] text = bytes;
    int start = at;
    boolean negative = text[start] == '-';
    int first = negative ? start + 1 : start;
    int i = first;
    long digits = 0;
    while (isDigit(text[i])) {
      digits = 10 * digits + text[i] - '0';
      i++;
    }
    int count = i - first;
    int decimals = 0;
    if (text[i] == marks[column] && text[i] != '"') {
      i++;
      while (isDigit(text[i])) {
        digits = 10 * digits + text[i] - '0';
        decimals++;
        i++;
      }
    }
    count += decimals;
    at = i;
    if (count > 0 && count <= MAX_EXACT_DIGITS && isCellEnd(text[i])) {
      return decimal(negative, digits, decimals);
    }
    return count > 0 && skipExponent() && at - start <= spelling.length
        ? longNumber(start)
        : oddCell(start, column);
  }

  /** Steps over any exponent, and tells whether the cell ends there. */
  private boolean skipExponent() {
    if (bytes[at] == 'e' || bytes[at] == 'E') {
      at += bytes[at + 1] == '-' || bytes[at + 1] == '+' ? 2 : 1;
      if (!isDigit(bytes[at])) {
        return false;
      }
      while (isDigit(bytes[at])) {
        at++;
      }
    }
    return isCellEnd(bytes[at]);
  }

  private double longNumber(int start) {
    for (int i = start; i < at; i++) {
      spelling[i - start] = bytes[i] == ',' ? '.' : (char) bytes[i];
    }
    return NumberInput.parseDouble(spelling, 0, at - start, true);
  }

  private double oddCell(int start, int column) {
    skipCell();
    String cell = file.finish(new String(bytes, start, at - start, file.streamCharset()));
    Double value = Numerals.parse(cell, columns.mark(column));
    plain &= value != null;
    return value == null ? Double.NaN : value;
  }

  private boolean mayBeTotal() {
    for (byte[] label : TOTAL_LABELS) {
      int i = 0;
      while (i < label.length && (bytes[at + i] | LOWER_CASE) == label[i]) {
        i++;
      }
      if (i == label.length && (bytes[at + i] <= ' ' || bytes[at + i] == delimiter)) {
        return true;
      }
    }
    return false;
  }

  private void skipCell() {
    while (!isCellEnd(bytes[at])) {
      plain &= bytes[at] != '"';
      at++;
    }
  }

  private void skipBlanks() {
    while (bytes[at] == ' ' || (spaced && bytes[at] == '\t')) {
      at++;
    }
  }

  private boolean isCellEnd(byte b) {
    return b == delimiter || isLineEnd(b) || (spaced && b == '\t');
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  private static boolean isDigit(byte b) {
    return (char) (b - '0') < 10;
  }
}
