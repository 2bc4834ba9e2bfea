package io.terrafit.core.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.Hull;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class GridderTest {
  private static final Grid GRID = Grid.covering(new Envelope(0, 150, 0, 70), 1);
  private static final Gridder WIDE =
      new Gridder(new Grid(0, 0, 1, 1, 4100, 260), PlaceMap.IDENTITY, Mask.NONE);

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyCellOfEveryTileHoldsTheValueAtItsCentre(int threads) {
    float[] cells = raster(Mask.NONE, (x, y) -> x + 1000 * y, Job.of(threads, new Monitor() {}));

    for (int i = 0; i < cells.length; i++) {
      int row = i / 150;
      assertThat(cells[i]).isEqualTo(i % 150 + 0.5f + 1000 * (69.5f - row));
    }
  }

  @Test
  void blocksComeOnceInTheSameOrderOnAnyThreadsAndInLittleMemory() {
    List<List<String>> orders = new ArrayList<>();
    for (Job job : List.of(Job.of(1, new Monitor() {}), Job.of(4, 1, new Monitor() {}))) {
      List<String> order = new ArrayList<>();
      AtomicInteger held = new AtomicInteger();
      BlockSink sink =
          block -> {
            assertThat(held.incrementAndGet()).isLessThanOrEqualTo(4); // two runs of two
            return () -> {
              held.decrementAndGet();
              order.add(block.column() / Block.SIDE + "," + block.row() / Block.SIDE);
            };
          };
      WIDE.evaluate(bands((x, y) -> x), Window.of(WIDE.grid()), List.of(sink), job);
      orders.add(order);
    }

    assertThat(orders.get(1))
        .isEqualTo(orders.get(0))
        .hasSize(34)
        .doesNotHaveDuplicates()
        .startsWith("0,0", "1,0", "0,1", "1,1", "2,0");
  }

  @Test
  void aSinkThatFailsStopsTheThreadsThatWaitForIt() {
    BlockSink full =
        block ->
            () -> {
              throw new BadInputException("The disk is full.");
            };
    Job job = Job.of(6, 1, new Monitor() {});

    assertThatThrownBy(
            () -> WIDE.evaluate(bands((x, y) -> x), Window.of(WIDE.grid()), List.of(full), job))
        .hasMessage("The disk is full.");
  }

  @Test
  void aWindowHasTheVeryCentresOfTheWholeGrid() {
    Grid grid = new Grid(500_000.3, 9_000_000.7, 0.1, 0.3, 400, 300);
    Gridder gridder = new Gridder(grid, PlaceMap.IDENTITY, Mask.NONE);
    Gridder.Bands lastBits =
        bands(
            (x, y) -> Double.doubleToLongBits(x) % 1000 * 1000 + Double.doubleToLongBits(y) % 1000);
    Window window = new Window(37, 11, 290, 270);
    WholeRaster part = new WholeRaster(grid.part(window));

    float[] whole = gridder.evaluate(lastBits, Job.unattended())[0];
    gridder.evaluate(lastBits, window, List.of(part), Job.unattended());

    for (int row = 0; row < 270; row++) {
      int start = (row + 11) * 400 + 37;
      assertThat(Arrays.copyOfRange(part.cells(), row * 290, (row + 1) * 290))
          .isEqualTo(Arrays.copyOfRange(whole, start, start + 290));
    }
    assertThat(grid.part(window)).isEqualTo(new Grid(500_004, 8_999_997.4, 0.1, 0.3, 290, 270));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20, 3000})
  void theHullKeepsWhatJtsKeeps(int count) {
    Samples samples = scatter(count, (x, y) -> Math.hypot(x - 70, y - 35) < 33);
    Mask general = Masks.polygons(Hull.of(samples.xs(), samples.ys()));

    assertThat(raster(Masks.hull(SampleSet.copyOf(samples)), (x, y) -> 1, Job.unattended()))
        .contains(1, Gridder.NODATA)
        .isEqualTo(raster(general, (x, y) -> 1, Job.unattended()));
  }

  @Test
  void noRealValueEqualsNodata() {
    float[] cells = raster(Mask.NONE, (x, y) -> x < 1 ? Double.NaN : -1e300, Job.unattended());

    assertThat(cells[0]).isEqualTo(Gridder.NODATA);
    assertThat(cells[1]).isFinite().isGreaterThan(Gridder.NODATA);
  }

  @Test
  void distanceMaskAgreesWithBruteForce() {
    Samples samples = scatter(12, (x, y) -> x < 60);

    float[] cells =
        raster(Masks.near(SampleSet.copyOf(samples), 50), (x, y) -> 1, Job.unattended());

    for (int i = 0; i < cells.length; i++) {
      double x = GRID.centreX(i % 150);
      double y = GRID.centreY(i / 150);
      boolean near =
          IntStream.range(0, samples.size())
              .anyMatch(k -> Math.hypot(samples.x(k) - x, samples.y(k) - y) <= 50);
      assertThat(cells[i]).isEqualTo(near ? 1 : Gridder.NODATA);
    }
    assertThat(cells).contains(Gridder.NODATA);
  }

  @Test
  void concaveHullLeavesOutTheBayOfAnL() {
    Samples samples = scatter(800, (x, y) -> x < 15 || y < 15);
    Mask concave = Masks.concave(SampleSet.copyOf(samples), Job.unattended());

    assertThat(keeps(Masks.hull(SampleSet.copyOf(samples)), 35, 35)).isTrue();
    assertThat(keeps(concave, 35, 35)).isFalse();
    assertThat(IntStream.range(0, 800).filter(i -> keeps(concave, samples.x(i), samples.y(i))))
        .hasSizeGreaterThan(792);
    assertThat(IntStream.range(5, 145)).allMatch(x -> keeps(concave, x, 7));
  }

  @Test
  void concaveHullOfTwoClustersHasTwoParts() {
    Mask concave =
        Masks.concave(
            SampleSet.copyOf(scatter(60, (x, y) -> y < 10 && (x < 10 || x > 140))),
            Job.unattended());

    assertThat(keeps(concave, 5, 5)).isTrue();
    assertThat(keeps(concave, 145, 5)).isTrue();
    assertThat(keeps(concave, 75, 5)).isFalse();
  }

  @Test
  void hullsKeepPlacesOnTheirEdge() {
    double[] x = {500_000.1, 500_100.1, 500_050.1, 500_050.1};
    Samples samples = Samples.of(x, new double[] {9e6, 9e6, 9e6 + 80, 9e6 + 30}, new double[4]);

    assertThat(keeps(Masks.hull(SampleSet.copyOf(samples)), 500_025.1, 9e6 + 40)).isTrue();
    assertThat(keeps(Masks.concave(SampleSet.copyOf(samples), Job.unattended()), 500_010, 9e6))
        .isTrue();
    assertThat(keeps(Masks.hull(SampleSet.copyOf(samples)), 500_010, 9e6 - 0.01)).isFalse();
  }

  @Test
  void reliefOfADomeMatchesItsDerivatives() {
    Surface dome = (x, y) -> -(x * x + y * y) / 200;
    double[] x = {30, 0};
    double[] y = {-40, 0};

    Relief relief = new Relief(dome, x, y, new double[] {-12.5, 0}, 2);

    assertThat(relief.slope(0, 1)).isCloseTo(26.565051, within(1e-6));
    assertThat(relief.slope(0, 0.5)).isCloseTo(45, within(1e-9));
    assertThat(relief.aspect(0, 0)).isCloseTo(143.130102, within(1e-6));
    assertThat(relief.aspect(0, Math.PI)).isCloseTo(323.130102, within(1e-6));
    assertThat(relief.curvature(0, 1)).isCloseTo(0.02, within(1e-12));
    assertThat(relief.aspect(1, 0)).isNaN();
  }

  private static float[] raster(Mask mask, Surface surface, Job job) {
    return new Gridder(GRID, PlaceMap.IDENTITY, mask).evaluate(bands(surface), job)[0];
  }

  private static Gridder.Bands bands(Surface surface) {
    return new Gridder.Bands() {
      @Override
      public int count() {
        return 1;
      }

      @Override
      public double[][] at(double[] x, double[] y) {
        return new double[][] {
          ScatteredHeights.heights(surface, x, y, Job.of(1, new Monitor() {}))
        };
      }
    };
  }

  private static boolean keeps(Mask mask, double x, double y) {
    boolean[] kept = {true};
    mask.restrict(new double[] {x}, new double[] {y}, kept);
    return kept[0];
  }

  private static Samples scatter(int count, BiPredicate<Double, Double> surveyed) {
    Random random = new Random(3);
    double[] x = new double[count];
    double[] y = new double[count];
    for (int i = 0; i < count; i++) {
      do {
        x[i] = 150 * random.nextDouble();
        y[i] = 70 * random.nextDouble();
      } while (!surveyed.test(x[i], y[i]));
    }
    return Samples.of(x, y, new double[count]);
  }
}
