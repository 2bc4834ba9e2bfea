package io.terrafit.formats.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.terrafit.core.BadInputException;
import io.terrafit.formats.internal.common.Delimiter;
import io.terrafit.formats.internal.common.Refusals;
import io.terrafit.formats.internal.common.TextFile;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Splits text into rows with the CSV library, and leaves out those that are blank. */
final class RowReader {
  private RowReader() {}

  /** Returns the first rows of some text from the start of a file. */
  static List<Row> sample(TextFile file, String head, Delimiter delimiter, int limit) {
    List<Row> rows = new ArrayList<>();
    read(file, new StringReader(head), delimiter, 0, row -> rows.add(row) && rows.size() < limit);
    return rows;
  }

  /** Passes rows on while the visitor returns true; so many lines of the file precede the text. */
  static void read(
      TextFile file, Reader text, Delimiter delimiter, long linesBefore, Predicate<Row> visitor) {
    boolean spaced = delimiter == Delimiter.SPACE;
    long line = linesBefore;
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(delimiter.symbol())
            .ofCsvRecord(spaced ? new TabsAsSpaces(text) : text)) {
      for (CsvRecord record : records) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String cell : record.getFields()) {
          if (!spaced || !cell.isEmpty()) {
            cells.add(file.finish(cell));
          }
        }
        line = linesBefore + record.getStartingLineNumber();
        Row row = new Row(line, cells);
        if (row.width() > 0 && !visitor.test(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw new BadInputException(
          e,
          "%s has a row without end after line %d. Look for an unclosed quote.",
          file.path().getFileName(),
          line);
    } catch (IOException | UncheckedIOException e) {
      throw Refusals.unreadable(file.path(), e);
    }
  }

  private static final class TabsAsSpaces extends FilterReader {
    TabsAsSpaces(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int i = offset; i < offset + count; i++) {
        buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
      }
      return count;
    }
  }
}
