package io.terrafit.core.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;

class GridTest {
  private static final Room ONE_GIGABYTE = new Room(1_000_000_000, Long.MAX_VALUE);

  @ParameterizedTest
  @CsvSource({"0, 10.03, 0.1, 101", "0, 7.01, 0.1, 71", "0, 30, 3, 10", "0.1, 0.4, 0.1, 3"})
  void extentGrowsToWholeCellsAndNoFurther(double min, double max, double cell, long count) {
    Grid grid = Grid.covering(new Envelope(min, max, min, max), cell);

    assertThat(grid.columns()).isEqualTo(count).isEqualTo(grid.rows());
    assertThat(grid.cellWidth()).isEqualTo(cell);
    assertThat(grid.extent().getMinY()).isEqualTo(min).isEqualTo(grid.west());
  }

  @Property(tries = 300, seed = "1")
  void aSnappedGridSnapsToItself(
      @ForAll @IntRange(min = -90_000_000, max = 90_000_000) int tenths,
      @ForAll @IntRange(min = 1, max = 5000) int width,
      @ForAll @IntRange(min = 1, max = 300) int hundredths) {
    double cell = hundredths / 100.0;
    Envelope box = new Envelope(tenths / 10.0, (tenths + width) / 10.0, 0.3, 7);

    Grid grid = Grid.snapped(box, cell);

    assertThat(grid.extent().covers(box)).isTrue();
    assertThat(grid.extent().getWidth()).isLessThan(box.getWidth() + 2 * cell);
    assertThat(Grid.snapped(grid.extent(), cell)).isEqualTo(grid);
    assertThat(Grid.covering(grid.extent(), cell)).isEqualTo(grid);
  }

  @ParameterizedTest
  @CsvSource({"10, 10000, 1000000, 5", "0.0042, 10, 5000000, 0.002", "300, 1000, 10, 5"})
  void defaultCellIsRoundAndNearHalfTheSpacing(double spacing, double side, int n, double cell) {
    assertThat(CellSize.suggested(spacing, new Envelope(0, side, 0, side), n)).isEqualTo(cell);
  }

  @Test
  void defaultCellDoesNotRunAwayOverAnEmptyBox() {
    Envelope box = new Envelope(0, 500_000, 0, 5_000_000);

    assertThat(Grid.snapped(box, CellSize.suggested(1, box, 100)).cells()).isLessThan(4.1e6);
  }

  @ParameterizedTest
  @CsvSource({"0.5", "1e-9"})
  void runawayGridIsRefusedWithACellThatWorks(double cell) {
    Envelope box = new Envelope(0, 22_000, 0, 44_000);

    assertThatThrownBy(() -> ONE_GIGABYTE.require(Grid.covering(box, cell), 2, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--cell 5 ", "memory");
    assertThatCode(() -> ONE_GIGABYTE.require(Grid.covering(box, 5), 2, ""))
        .doesNotThrowAnyException();
  }

  @Test
  void cellsBeyondCountingAreRefused() {
    assertThatThrownBy(() -> Grid.snapped(new Envelope(0, 1, 0, 1), 1e-300))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aFullDiskIsNamedAsTheCause() {
    Grid grid = Grid.covering(new Envelope(0, 1000, 0, 1000), 1);

    assertThatThrownBy(() -> new Room(Long.MAX_VALUE, 1_000_000).require(grid, 1, ""))
        .hasMessageContainingAll("4.0 MB", "1.0 MB of disk");
  }
}
