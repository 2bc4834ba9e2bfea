package io.terrafit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineResolutionTest {
  private static final Surface FLAT = (x, y) -> 0;

  @Test
  void splitsCrossingsMergesOverlapsAndReportsConflicts() {
    SampleCollector.Cleaned cleaned =
        Drawn.lattice(FLAT)
            .breaklines(
                "LINESTRING Z(20 45 10, 80 45 10)",
                "LINESTRING Z(35 20 12, 35 80 12)",
                "LINESTRING Z(85 45 10, 60 45 10)")
            .cleaned();
    Lines lines = cleaned.samples().lines();
    double length =
        IntStream.range(0, lines.size()).mapToDouble(i -> lines.segment(i).getLength()).sum();
    assertThat(length).isCloseTo(65 + 60, within(1e-9));
    assertThat(cleaned.lines().conflicts()).containsExactly(new Lines.Conflict(35, 45, 10, 12));
  }

  @Test
  void overlapsAtDifferentHeightsConflictAtBothEnds() {
    Drawn drawn =
        Drawn.lattice(FLAT)
            .breaklines("LINESTRING Z(20 45 1, 60 45 1)", "LINESTRING Z(40 45 3, 80 45 3)");
    assertThat(drawn.cleaned().lines().conflicts())
        .containsExactly(new Lines.Conflict(40, 45, 1, 3), new Lines.Conflict(60, 45, 1, 3));
  }

  @Test
  void countsWhatItCannotUse() {
    SampleCollector.Cleaned cleaned =
        Drawn.lattice(FLAT)
            .breaklines(
                "LINESTRING(5 5, 5 5)",
                "LINESTRING EMPTY",
                "POINT(5 5)",
                "LINESTRING Z(15 15 1, 5000 15 1)")
            .faults("LINESTRING(900 0, 900 100)", "LINESTRING(50 0, 50 100)")
            .cleaned();
    assertThat(cleaned.lines().breaklinesSkipped())
        .isEqualTo(Map.of("zero length", 1L, "empty geometry", 1L, "not a line", 1L));
    assertThat(cleaned.lines().faultsSkipped()).isEqualTo(Map.of("far from the points", 1L));
    assertThat(cleaned.lines().shortened()).isOne();
    assertThat(cleaned.onFaults()).isEqualTo(11);
    assertThat(cleaned.samples().size()).isEqualTo(110);
  }

  @Test
  void aFaultThatReachesTheEdgeOrAlmostAnotherFaultDivides() {
    Lines lines =
        Drawn.lattice(FLAT)
            .faults("LINESTRING(45 0.2, 45 100)", "LINESTRING(45.2 55, 100 55)")
            .samples()
            .lines();
    assertThat(
            List.of(lines.compartment(5, 5), lines.compartment(95, 5), lines.compartment(95, 95)))
        .doesNotHaveDuplicates()
        .doesNotContain(Lines.NO_DATA);
    assertThat(lines.compartment(44, -1e6)).isEqualTo(lines.compartment(5, 5));
  }

  @Test
  void aFaultThatStopsShortOrStaysOutsideDividesNothing() {
    Lines lines =
        Drawn.lattice(FLAT)
            .faults("LINESTRING(45 0, 45 90)", "LINESTRING(-10 -5, 110 -5)")
            .samples()
            .lines();
    assertThat(lines.compartment(95, 5)).isEqualTo(lines.compartment(5, 5));
  }

  @Test
  void aBreaklineAloneGivesARingItsData() {
    Drawn drawn = Drawn.lattice(FLAT).faults("POLYGON((41 41, 49 41, 49 49, 41 49, 41 41))");
    assertThat(drawn.samples().lines().compartment(45, 45)).isEqualTo(Lines.NO_DATA);
    drawn.breaklines("LINESTRING Z(43 43 1, 47 47 1)");
    assertThat(drawn.samples().lines().compartment(45, 45)).isNotEqualTo(Lines.NO_DATA);
  }
}
