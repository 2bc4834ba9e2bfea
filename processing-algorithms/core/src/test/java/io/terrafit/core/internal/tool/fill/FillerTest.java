package io.terrafit.core.internal.tool.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.internal.raster.Dem;
import io.terrafit.core.internal.raster.Dems;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FillerTest {
  private static final Filler ALL = new Filler(true, true, Long.MAX_VALUE);
  private static final Job JOB = Job.of(1, new Monitor() {});

  @Property(tries = 12, seed = "3")
  void fillsAnyPatternAndKeepsValidCells(
      @ForAll @IntRange(min = 1, max = 12) int columns,
      @ForAll @IntRange(min = 1, max = 12) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    double empty = random.nextDouble();
    Dem dem =
        Dems.without(
            Dems.hills(columns, rows, seed), (x, y) -> x + y > 0 && random.nextDouble() < empty);

    Filled filled = ALL.fill(dem, row -> 1, JOB);

    for (int i = 0; i < dem.heights().length; i++) {
      assertThat(filled.heights()[i]).isBetween(400.0, 600.0);
      assertThat(filled.errors()[i]).isFinite().isNotNegative();
      if (!Double.isNaN(dem.heights()[i])) {
        assertThat(filled.heights()[i]).isEqualTo(dem.heights()[i]);
        assertThat(filled.errors()[i]).isZero();
      }
    }
  }

  @Test
  void reproducesAPlaneInVoidsAndCollars() {
    Dem plane = Dems.of(50, 40, (x, y) -> 100 + 0.5 * x - 0.25 * y);
    Dem dem = Dems.without(plane, disc(30, 20, 7).or((x, y) -> x < 5 || x == 12 && y == 9));

    Filled filled = ALL.fill(dem, row -> 0.4, JOB);

    assertThat(filled.heights()).containsExactly(plane.heights(), within(1e-9));
    assertThat(filled.errors()).containsExactly(new float[2000], within(1e-6f));
  }

  @Test
  void leavesACollarUnlessAsked() {
    Dem dem = Dems.without(Dems.hills(30, 30, 1), disc(20, 20, 1).or((x, y) -> x < 2));

    Filled filled = new Filler(false, true, Long.MAX_VALUE).fill(dem, row -> 1, JOB);

    assertThat(filled).extracting("voids", "filledCells", "leftCells").containsExactly(1, 5, 60);
    assertThat(filled.heights()[31]).isNaN();
    assertThat(filled.errors()[31]).isNaN();
  }

  @Test
  void carriesTheSlopeOfTheRimUpToAHiddenSummit() {
    Dem dome = Dems.of(80, 80, (x, y) -> -square(x - 40) - square(y - 40));

    Filled filled = ALL.fill(Dems.without(dome, disc(40, 40, 6)), row -> 1, JOB);

    assertThat(filled.heights()).containsExactly(dome.heights(), within(0.1)); // of a rise of 36
  }

  @Test
  void aWideVoidHasNoSeamWhereItsMiddleIsSolvedCoarsely() {
    // A cubic is a thin plate. Its second differences along a row are 6x / 1e4 + 2 / 100.
    Dem cubic = Dems.of(240, 240, (x, y) -> (x * x * x - 2 * x * y * y) / 1e4 + x * x / 100);
    HeightView ground = ground(Dems.without(cubic, disc(120, 120, 100)), 1);
    Gap gap = gap(ground);

    double[] heights = VoidPatch.heights(gap, ground, 1e6, JOB);

    assertThat(VoidPatch.bytes(gap, ground)).isLessThan(450L * gap.cells().size());
    assertThat(heights).containsExactly(at(gap, cubic), within(1e-3));
  }

  @Test
  void solvesThePlateInTrueDistances() {
    // The real part of (x + iy)^4 is a plate under any tension, but only if x and y are true.
    Dem quartic =
        Dems.of(
            161,
            41,
            (column, row) -> {
              double x = square(column - 80);
              double y = square(4 * (row - 20));
              return 10 + (x * x - 6 * x * y + y * y) / 1e6;
            });
    Dem dem = Dems.without(quartic, (x, y) -> Math.abs(x - 80) < 50 && Math.abs(y - 20) < 12);
    Gap gap = gap(ground(dem, 0.25));
    int middle = gap.cells().find(80, 20);

    assertThat(Plate.solve(gap.cells(), ground(dem, 0.25), 1e3, JOB)[middle])
        .isCloseTo(10, within(0.05));
    assertThat(Math.abs(Plate.solve(gap.cells(), ground(dem, 1), 1e3, JOB)[middle] - 10))
        .isGreaterThan(1);
  }

  @Test
  void aWallAtTheRimDoesNotDigAPit() {
    // A free plate would carry the wall's slope of 20 on, down to about -300.
    Dem walled =
        Dems.of(
            80, 80, (x, y) -> Math.min(20, Math.max(0, 20 * (Math.hypot(x - 40, y - 40) - 31))));
    HeightView ground = ground(Dems.without(walled, disc(40, 40, 30)), 1);

    assertThat(Arrays.stream(VoidPatch.heights(gap(ground), ground, 8, JOB)).min().orElseThrow())
        .isGreaterThan(-15);
  }

  @Test
  void theErrorGrowsInwardsAndWithRoughnessWhateverTheThreads() {
    Dem hills = Dems.hills(160, 80, 2);
    Dem uneven = Dems.of(160, 80, (x, y) -> (hills.at((int) x, (int) y) - 500) * (x < 80 ? 1 : 8));
    Dem dem = Dems.without(uneven, disc(40, 40, 7).or(disc(120, 40, 7)));

    Filled filled = ALL.fill(dem, row -> 1, JOB);

    float[] errors = Arrays.copyOfRange(filled.errors(), 40 * 160, 41 * 160);
    assertThat(Arrays.copyOfRange(errors, 32, 41)).isSorted().doesNotHaveDuplicates();
    assertThat(errors[40]).isGreaterThan(2 * errors[33]);
    assertThat(errors[120] / errors[40]).isBetween(4f, 16f);
    Filled parallel = ALL.fill(dem, row -> 1, Job.of(3, new Monitor() {}));
    assertThat(parallel.heights()).isEqualTo(filled.heights());
    assertThat(parallel.errors()).isEqualTo(filled.errors());
  }

  @Test
  void measuresTheTrueDistanceToValidGround() {
    Dem dem = Dems.without(Dems.hills(40, 30, 1), disc(12, 14, 9).or(disc(25, 12, 7)));
    Gap gap = gap(ground(dem, 2));

    for (int i = 0; i < gap.cells().size(); i++) {
      int column = gap.cells().column(i);
      int row = gap.cells().row(i);
      double nearest =
          IntStream.range(0, 1200)
              .filter(cell -> !Double.isNaN(dem.heights()[cell]))
              .mapToDouble(
                  cell -> Math.hypot(2 * (cell % 40 - column), Math.floorDiv(cell, 40) - row))
              .min()
              .orElseThrow();
      assertThat((double) gap.distances()[i]).isCloseTo(nearest, within(0.1 * nearest));
    }
  }

  @Test
  void refusesVoidsBeyondTheMemoryAndStopsWhenCancelled() {
    Dem dem = Dems.without(Dems.hills(60, 60, 1), disc(30, 30, 20));
    Monitor cancelled =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };

    assertThatThrownBy(() -> new Filler(false, true, 500_000).fill(dem, row -> 1, JOB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("-Xmx");
    assertThatThrownBy(() -> ALL.fill(dem, row -> 1, Job.of(1, cancelled)))
        .isInstanceOf(CancellationException.class);
  }

  private static BiPredicate<Double, Double> disc(double column, double row, double radius) {
    return (x, y) -> Math.hypot(x - column, y - row) <= radius;
  }

  private static HeightView ground(Dem dem, double width) {
    return new HeightView(dem.columns(), dem.rows(), row -> width, 1, dem::at);
  }

  /** Takes all empty cells as one void. */
  private static Gap gap(HeightView ground) {
    int columns = ground.columns();
    int[] empty =
        IntStream.range(0, columns * ground.rows())
            .filter(cell -> !ground.isValid(cell % columns, cell / columns))
            .toArray();
    return Gap.of(Cells.of(empty, columns), ground);
  }

  private static double[] at(Gap gap, Dem dem) {
    return IntStream.range(0, gap.cells().size())
        .mapToDouble(i -> dem.at(gap.cells().column(i), gap.cells().row(i)))
        .toArray();
  }

  private static double square(double value) {
    return value * value;
  }
}
