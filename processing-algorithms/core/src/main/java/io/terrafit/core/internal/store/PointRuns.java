package io.terrafit.core.internal.store;

import static io.terrafit.core.internal.data.PointList.WIDTH;

import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.SurveyDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Envelope;

/** Pieces of a survey's curve, all of them or those of a region, as a source of their points. */
public final class PointRuns implements PointSource {
  /** Points are found by the box around each run of so many. */
  private static final int RUN = 1024;

  private final SurveyDomain domain;
  private final List<Piece> pieces;

  /** Takes pieces that do not overlap, in any order. */
  public PointRuns(SurveyDomain domain, List<Piece> pieces) {
    this.domain = domain;
    this.pieces = pieces.stream().sorted(Comparator.comparingLong(Piece::firstKey)).toList();
  }

  @Override
  public PointList within(Envelope box) {
    int runs = 0;
    for (Piece piece : pieces) {
      runs += piece.runsAt(box).length;
    }
    PointList found = new PointList(Math.multiplyExact(runs, RUN));
    visitRuns(
        box,
        (run, around) -> {
          if (box.contains(around)) {
            found.addAll(run);
          } else {
            found.addWithin(run, box);
          }
        });
    return found;
  }

  @Override
  public PointList means(Envelope box, int level) {
    Envelope wider = box.copy();
    wider.expandBy(domain.side(level) * 1.001);
    BlockMeans means = new BlockMeans(domain, level);
    visit(wider, means::add);
    PointList found = new PointList(0);
    found.addWithin(means.finish(), box);
    return found;
  }

  @Override
  public void visit(Envelope box, Consumer<PointList> visitor) {
    visitRuns(box, (run, around) -> visitor.accept(run));
  }

  private void visitRuns(Envelope box, BiConsumer<PointList, Envelope> visitor) {
    double[] full = new double[WIDTH * RUN];
    for (Piece piece : pieces) {
      for (int run : piece.runsAt(box)) {
        int count = Math.min(RUN, piece.count - run * RUN);
        double[] numbers = count == RUN ? full : new double[WIDTH * count];
        piece.points.copy(WIDTH * run * RUN, numbers, 0, numbers.length);
        visitor.accept(PointList.of(numbers), piece.runs.get(run));
      }
    }
  }

  /** Clean points along the curve, in a spill store. */
  public record Piece(
      long firstKey, int count, Envelope box, List<Envelope> runs, SpillStore.Item points) {
    private static final int[] NONE = {};

    /** Stores at least one point. */
    public static Piece of(SurveyDomain domain, PointList points, SpillStore spill) {
      List<Envelope> runs = new ArrayList<>();
      Envelope all = new Envelope();
      for (int from = 0; from < points.size(); from += RUN) {
        Envelope box = points.box(from, Math.min(points.size(), from + RUN));
        runs.add(box);
        all.expandToInclude(box);
      }
      long firstKey = domain.keys(PointList.of(points.x(0), points.y(0), 0, 0))[0];
      return new Piece(firstKey, points.size(), all, runs, spill.put(points.numbers()));
    }

    private int[] runsAt(Envelope area) {
      if (!box.intersects(area)) {
        return NONE;
      }
      int[] found = new int[runs.size()];
      int hits = 0;
      for (int run = 0; run < found.length; run++) {
        found[hits] = run;
        hits += runs.get(run).intersects(area) ? 1 : 0;
      }
      return Arrays.copyOf(found, hits);
    }
  }
}
