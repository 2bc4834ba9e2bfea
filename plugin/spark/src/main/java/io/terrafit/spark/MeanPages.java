package io.terrafit.spark;

import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.run.CoarseSurfaces;
import io.terrafit.core.internal.store.BlockMeans;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.locationtech.jts.geom.Envelope;
import scala.Tuple2;

/**
 * All the means that the engine may ask for, in files that last for one run. A task cannot know
 * beforehand which it needs: a gap may draw on ever coarser means from ever farther away.
 *
 * @param wanted by the level of the means, the squares of their pages
 * @param written those of the pages that have any
 */
record MeanPages(
    SurveyDomain domain,
    Map<Integer, NavigableSet<Square>> wanted,
    Set<Page> written,
    Location folder)
    implements Serializable {
  /** A page has up to 256 by 256 means, in 2 MB. */
  private static final int PAGE_LEVELS = 8;

  private static final int PAGES_A_TASK = 16;
  private static final int PAGES_KEPT = 16;

  /** A coarse surface is asked for beside a split square too, and reads a little farther still. */
  private static final double NEIGHBOURHOOD = 1.5;

  /** Works the means out and writes them into a folder. */
  static MeanPages write(Cluster cluster, JavaRDD<Clean> clean, Tiling tiling, Location folder) {
    MeanPages none = new MeanPages(tiling.domain(), wanted(tiling), Set.of(), folder);
    Broadcast<MeanPages> shared = cluster.spark().broadcast(none);
    Worker worker = cluster.worker();
    int pages = none.wanted.values().stream().mapToInt(Set::size).sum();
    List<Page> written =
        clean
            .flatMapToPair(square -> shared.value().parts(square))
            .groupByKey(1 + pages / PAGES_A_TASK)
            .map(page -> Worker.plainly(() -> shared.value().store(page, worker.hadoop())))
            .collect();
    return new MeanPages(none.domain, none.wanted, new HashSet<>(written), folder);
  }

  private static Map<Integer, NavigableSet<Square>> wanted(Tiling tiling) {
    SurveyDomain domain = tiling.domain();
    Map<Integer, NavigableSet<Square>> wanted = new TreeMap<>();
    Set<Square> split = new HashSet<>();
    for (Square tile : tiling.tiles()) {
      if (tiling.isCrowded(tile)) {
        want(domain, tiling.reach(tile), tile.level() + Tiling.MEAN_LEVELS, wanted);
      }
      for (int up = 1; up <= tile.level() && split.add(tile.ancestor(up)); up++) {
        Envelope near = domain.box(tile.ancestor(up));
        near.expandBy(NEIGHBOURHOOD * near.getWidth());
        want(domain, near, tile.level() - up + CoarseSurfaces.MEAN_LEVELS, wanted);
      }
    }
    return wanted;
  }

  private static void want(
      SurveyDomain domain, Envelope box, int level, Map<Integer, NavigableSet<Square>> wanted) {
    wanted.computeIfAbsent(level, k -> new TreeSet<>()).addAll(pagesAt(domain, box, level));
  }

  /** Returns, along the curve, the squares of the pages that may have means in a box. */
  private static List<Square> pagesAt(SurveyDomain domain, Envelope box, int level) {
    Envelope wider = box.copy();
    wider.expandBy(domain.side(level));
    Envelope inside = wider.intersection(domain.bounds());
    double side = domain.side(pageLevel(level));
    List<Square> pages = new ArrayList<>();
    for (int row = (int) (inside.getMinY() / side); row * side <= inside.getMaxY(); row++) {
      for (int col = (int) (inside.getMinX() / side); col * side <= inside.getMaxX(); col++) {
        pages.add(new Square(pageLevel(level), col, row));
      }
    }
    pages.sort(null);
    return pages;
  }

  private static int pageLevel(int level) {
    return Math.max(0, level - PAGE_LEVELS);
  }

  /** Takes every level from the points themselves, as one machine does, to round as it does. */
  private Iterator<Tuple2<Page, Part>> parts(Clean clean) {
    Square square = clean.summary().square();
    return wanted.keySet().stream()
        .filter(level -> isWanted(square, level))
        .flatMap(
            level -> {
              BlockMeans means = new BlockMeans(domain, level);
              means.add(clean.points());
              return cut(means.finish(), level, square.firstKey()).stream();
            })
        .iterator();
  }

  private boolean isWanted(Square square, int level) {
    Square first = Square.of(square.firstKey(), pageLevel(level));
    Square next = wanted.get(level).ceiling(first);
    int coarser = Math.min(square.level(), first.level());
    return next != null
        && Square.of(next.firstKey(), coarser).equals(Square.of(first.firstKey(), coarser));
  }

  private List<Tuple2<Page, Part>> cut(PointTable means, int level, long order) {
    long[] keys = domain.keys(means);
    Map<Square, List<Integer>> pages =
        IntStream.range(0, keys.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> Square.of(keys[i], pageLevel(level))));
    pages.keySet().retainAll(wanted.get(level));
    return pages.entrySet().stream()
        .map(
            e ->
                new Tuple2<>(
                    new Page(level, e.getKey()),
                    new Part(order, means.pick(e.getValue().stream().mapToInt(i -> i).toArray()))))
        .toList();
  }

  /** Reduces once more, since a mean's square may hold several squares of points. */
  private Page store(Tuple2<Page, Iterable<Part>> page, Configuration hadoop) {
    List<Part> parts = new ArrayList<>();
    page._2().forEach(parts::add);
    parts.sort(Comparator.comparingLong(Part::order));
    BlockMeans means = new BlockMeans(domain, page._1().level);
    parts.forEach(part -> means.add(part.means));
    PointTable all = means.finish();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * PointTable.WEIGHTED.size() * all.size());
    DoubleBuffer numbers = bytes.asDoubleBuffer();
    PointTable.WEIGHTED.forEach(name -> numbers.put(all.column(name)));
    file(page._1()).publish(out -> out.write(bytes.array()), folder, hadoop);
    return page._1();
  }

  private Location file(Page page) {
    return folder.child(
        "means-" + page.level + "-" + page.square.column() + "-" + page.square.row());
  }

  /** The means of a level in one square. */
  record Page(int level, Square square) implements Serializable {}

  /** What one square of points gives to a page. */
  private record Part(long order, PointTable means) implements Serializable {}

  /** Reads pages for one task, and keeps those that it used last. Safe between threads. */
  static final class Reader {
    private final MeanPages pages;
    private final Configuration hadoop;
    private final Map<Page, PointTable> kept = new LinkedHashMap<>(PAGES_KEPT, 0.75f, true);

    Reader(MeanPages pages, Configuration hadoop) {
      this.pages = pages;
      this.hadoop = hadoop;
    }

    /** Returns the means of a level in or on a box, along the curve. */
    PointTable means(Envelope box, int level) {
      List<PointTable> found = new ArrayList<>();
      for (Square square : pagesAt(pages.domain, box, level)) {
        Page page = new Page(level, square);
        if (pages.written.contains(page)) {
          found.add(get(page).within(box));
        } else if (!pages.wanted.containsKey(level) || !pages.wanted.get(level).contains(square)) {
          throw new IllegalStateException("No means were prepared for " + page);
        }
      }
      return PointTable.concat(found);
    }

    private synchronized PointTable get(Page page) {
      PointTable means = kept.computeIfAbsent(page, this::load);
      if (kept.size() > PAGES_KEPT) {
        kept.remove(kept.keySet().iterator().next());
      }
      return means;
    }

    private PointTable load(Page page) {
      Location file = pages.file(page);
      try (InputStream in = file.system(hadoop).open(file.path())) {
        DoubleBuffer numbers = ByteBuffer.wrap(in.readAllBytes()).asDoubleBuffer();
        double[][] columns =
            new double[PointTable.WEIGHTED.size()]
                [numbers.remaining() / PointTable.WEIGHTED.size()];
        Arrays.stream(columns).forEach(numbers::get);
        return new PointTable(PointTable.WEIGHTED, columns);
      } catch (FileNotFoundException e) {
        throw OutputFolder.notShared(file, e);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
