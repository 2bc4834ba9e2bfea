package io.terrafit.core.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.SampleCollector;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.raster.Masks;
import io.terrafit.core.internal.raster.NearMask;
import io.terrafit.core.internal.spatial.Hull;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class PointStoreTest {
  private static final int HEAVY = 300;

  /** A disc, a crowd that must be partitioned twice, repeats, and rows that disagree. */
  private static final List<double[]> ROWS = mixedRows();

  private static final PointStore STORE = store(ROWS);

  @Test
  void cleansAsTheCollectorDoes() {
    SampleCollector collector = new SampleCollector();
    ROWS.forEach(row -> collector.add(row[0], row[1], row[2], row[3]));
    SampleCollector.Cleaned cleaned = collector.finish(Job.unattended());
    Samples expected = cleaned.samples();
    SurveySummary summary = STORE.summary();

    assertThat(cleaned.disagreements()).isGreaterThan(50);
    assertThat(summary.merged()).isEqualTo(cleaned.merged());
    assertThat(summary.disagreements()).isEqualTo(cleaned.disagreements());
    assertThat(apart(placed(STORE).xs(), expected.xs())).isZero();
    assertThat(apart(placed(STORE).zs(), expected.zs())).isLessThan(1e-12);
    assertThat(summary.hullArea())
        .isCloseTo(Hull.of(expected.xs(), expected.ys()).getArea(), withinPercentage(1e-6));
    assertThat(STORE.subsample().points().size())
        .isBetween(SurveySummary.SAMPLE, SurveySummary.SAMPLE + 500);
    assertThat(STORE.subsample().points().bounds()).isEqualTo(expected.bounds());
    assertThat(Arrays.stream(STORE.subsample().points().zs()).max())
        .isEqualTo(Arrays.stream(expected.zs()).max());
  }

  @Test
  void neitherTheOrderOfTheRowsNorSpillingChangesAnything() {
    List<double[]> shuffled = new ArrayList<>(ROWS);
    Collections.shuffle(shuffled, new Random(1));
    List<HeapScratch> opened = new ArrayList<>();
    Supplier<Scratch> room =
        () -> {
          opened.add(new HeapScratch());
          return opened.get(opened.size() - 1);
        };

    PointStore spilled = store(shuffled, Optional.of(room), Job.of(3, 1 << 20, new Monitor() {}));

    Envelope all = STORE.summary().domain().bounds();
    assertThat(opened).extracting(scratch -> scratch.closed).containsExactly(true, false);
    assertThat(
            Arrays.equals(
                numbers(spilled.samples(all).table()), numbers(STORE.samples(all).table())))
        .isTrue();
    assertThat(spilled.summary().heavy()).isEqualTo(STORE.summary().heavy());
    assertThat(numbers(spilled.summary().sample())).isEqualTo(numbers(STORE.summary().sample()));
  }

  @Test
  void nearTwinsMergeAcrossTheEdgesOfPartitions() {
    SurveyDomain domain = STORE.domain();
    List<double[]> rows = new ArrayList<>(ROWS);
    double x = domain.origin().x() + domain.side(1);
    double step = 0.3 * domain.side(SurveyDomain.DEPTH);
    for (int k = 0; k < 100; k++) {
      double y = domain.origin().y() + domain.side(1) + 7 * k;
      rows.add(new double[] {x - step, y - step, 1, 1});
      rows.add(new double[] {x + step, y + step, 2, 1});
    }
    PointStore more = store(rows);
    assertThat(more.count()).isEqualTo(STORE.count() + 100);
    assertThat(more.summary().disagreements()).isEqualTo(STORE.summary().disagreements() + 100);
  }

  @Test
  void theSummaryIsTheSameFromOtherBuckets() {
    SurveySummary summary = STORE.summary();
    SurveyDomain domain = summary.domain();
    PointTable all = STORE.samples(domain.bounds()).table();

    SurveySummary single =
        SurveySummary.of(
            domain,
            List.of(
                BucketSummary.of(
                    domain,
                    PointCleaner.clean(domain, Square.ROOT, all, PointCleaner.MergeListener.NONE),
                    HEAVY)),
            HEAVY);

    assertThat(single.heavy()).hasSizeGreaterThan(100).isEqualTo(summary.heavy());
    assertThat(single.spacing()).isEqualTo(summary.spacing());
    assertThat(numbers(single.sample())).isEqualTo(numbers(summary.sample()));
    assertThat(numbers(single.outermost())).isEqualTo(numbers(summary.outermost()));
  }

  @Property(seed = "1", tries = 20)
  void aBoxGivesExactlyItsPoints(@ForAll long seed) {
    double[] sides = new Random(seed).doubles(4, -100, 2100).toArray();
    Envelope box = new Envelope(sides[0], sides[1], sides[2], sides[3]);
    PointTable expected = STORE.samples(STORE.domain().bounds()).table().within(box);

    assertThat(Arrays.equals(numbers(STORE.samples(box).table()), numbers(expected))).isTrue();
  }

  @Test
  void meansKeepTheWeightAndTheMoments() {
    Envelope all = STORE.summary().domain().bounds();
    PointTable means = STORE.means(all, 4);

    assertThat(means.size()).isBetween(200, 256);
    assertThat(moments(means)).containsExactly(moments(STORE.samples(all).table()), within(1e-7));
  }

  @Test
  void theSpacingIsThatOfTheSurveyedGround() {
    assertThat(
            spacing(random -> new double[] {600 * random.nextDouble(), 600 * random.nextDouble()}))
        .isCloseTo(3, withinPercentage(10));
    // Lines 20 apart count as about half that.
    assertThat(spacing(random -> new double[] {600 * random.nextDouble(), 20 * random.nextInt(30)}))
        .isBetween(7.0, 14.0);
    // Two islands of the same density as the first, in a hull that is nearly all sea.
    assertThat(
            spacing(
                random -> {
                  double shift = 50_000 * random.nextInt(2);
                  return new double[] {
                    shift + 600 * random.nextDouble(), shift + 300 * random.nextDouble()
                  };
                }))
        .isCloseTo(3, withinPercentage(15));
  }

  @Test
  void theMaskNearAStoreIsThatNearItsSamples() {
    Random random = new Random(1);
    double[] x = random.doubles(3000, 499_000, 501_100).toArray();
    double[] y = random.doubles(3000, 4_999_000, 5_001_100).toArray();
    boolean[] expected = new boolean[x.length];
    Arrays.fill(expected, true);
    boolean[] kept = expected.clone();

    Masks.near(placed(STORE), 6).restrict(x, y, expected);
    new NearMask(STORE.summary().domain(), STORE, STORE.subsample().points(), 6)
        .restrict(x, y, kept);

    assertThat(kept).contains(true, false).isEqualTo(expected);
  }

  private static double spacing(Function<Random, double[]> place) {
    Random random = new Random(1);
    return store(
            Stream.generate(() -> place.apply(random))
                .limit(40_000)
                .map(at -> new double[] {at[0], at[1], 0, 1})
                .toList())
        .summary()
        .spacing();
  }

  private static double[] moments(PointTable points) {
    double[] sums = new double[4];
    for (int i = 0; i < points.size(); i++) {
      sums[0] += points.weight(i) * points.x(i) / 1e5;
      sums[1] += points.weight(i) * points.y(i) / 1e5;
      sums[2] += points.weight(i) * points.z(i) / 1e5;
      sums[3] += points.weight(i) / 1e5;
    }
    return sums;
  }

  /** Returns the largest difference between two sets of numbers. */
  private static double apart(double[] some, double... others) {
    Arrays.sort(some);
    Arrays.sort(others);
    return IntStream.range(0, others.length)
        .mapToDouble(i -> Math.abs(some[i] - others[i]))
        .max()
        .orElseThrow();
  }

  private static List<double[]> mixedRows() {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 170_000; i++) {
      double radius = (i < 30_000 ? 1000 : 30) * Math.sqrt(random.nextDouble());
      double angle = 2 * Math.PI * random.nextDouble();
      double x =
          Math.rint(100 * (radius * Math.cos(angle) + (i < 30_000 ? 500_000 : 500_300))) / 100;
      double y = Math.rint(100 * (radius * Math.sin(angle) + (i < 30_000 ? 5e6 : 5e6 + 300))) / 100;
      rows.add(new double[] {x, y, random.nextGaussian(), 1 + random.nextInt(3)});
    }
    rows.addAll(List.copyOf(rows.subList(0, 500)));
    rows.add(new double[] {Double.NaN, Double.NaN, 1, 1});
    return rows;
  }

  private static PointStore store(List<double[]> rows) {
    return store(rows, Optional.empty(), Job.unattended());
  }

  private static PointStore store(List<double[]> rows, Optional<Supplier<Scratch>> room, Job job) {
    PointTable.Builder all = new PointTable.Builder(PointTable.WEIGHTED, rows.size());
    rows.forEach(all::add);
    PointTable table = all.build();
    List<PointBatch> batches =
        IntStream.iterate(0, from -> from < rows.size(), from -> from + 5000)
            .mapToObj(from -> PointBatch.of(table.slice(from, Math.min(rows.size(), from + 5000))))
            .toList();
    SurveyBounds bounds = SurveyBounds.of(table);
    return PointStore.of(
        new RawPoints(batches, bounds.domain(Double.POSITIVE_INFINITY, bounds.typicalWeight())),
        new TileSize(0, 16 * HEAVY),
        room,
        job);
  }

  private static SampleSet placed(PointStore store) {
    SampleSet local = store.samples(store.domain().bounds());
    return local.with(store.domain().placed(local.table()));
  }

  private static double[] numbers(PointTable points) {
    return PointTable.WEIGHTED.stream()
        .map(points::column)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Scratch room that is really a buffer. */
  private static final class HeapScratch implements Scratch {
    private final ByteBuffer bytes = ByteBuffer.allocate(24 << 20);
    private boolean closed;

    @Override
    public synchronized long put(ByteBuffer more) {
      int position = bytes.position();
      bytes.put(more);
      return position;
    }

    @Override
    public synchronized void get(long position, ByteBuffer target) {
      target.put(bytes.slice((int) position, target.remaining()));
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
