package io.terrafit.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.formats.internal.Rows;
import io.terrafit.formats.internal.common.Numerals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of several batches of chunks, which are read, parsed and passed on at the same time. */
class LongTableTest {
  private static final int COUNT = 70_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {-1, 40_000})
  void everyRowComesOnceAndInOrderAlsoAfterAQuote(int quoted) throws IOException {
    String padding = ",123456789012345".repeat(6);
    StringBuilder text = new StringBuilder("x,y,z,a,b,c,d,e,f");
    for (int i = 0; i < COUNT; i++) {
      text.append(i % 2 == 0 ? "\r\n" : "\n")
          .append(i)
          .append(i == quoted ? ",\"-.5\",7." : ",-.5,7.")
          .append(padding);
    }

    Rows read = Rows.of(Rows.open(Files.writeString(folder.resolve("a.csv"), text)), "z");

    assertThat(read.rows)
        .isEqualTo(IntStream.range(0, COUNT).mapToObj(i -> i + " -0.5 7").toList());
  }

  /** A plus sign changes nothing, but leaves the judging to the patterns. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "12",
        "1.234",
        "1,234",
        "0.234",
        "123,456",
        "1234.567",
        "1.23",
        "1,2345",
        ".123",
        "5.",
        "5,",
        ".",
        "1.2,3"
      })
  void plainNumbersShowTheMarkThatThePatternsFind(String cell) {
    assertThat(Numerals.evidentMark(cell))
        .isEqualTo(Numerals.evidentMark("-" + cell))
        .isEqualTo(Numerals.evidentMark("+" + cell));
    assertThat(Numerals.isNumber(cell)).isEqualTo(Numerals.isNumber("+" + cell));
  }
}
