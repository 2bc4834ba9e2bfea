package io.terrafit.core.internal.plan;

import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.store.SurveySummary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;

/**
 * Which squares of a survey's quadtree are its tiles, and how far each reaches. Places are local.
 */
public final class Tiling implements Serializable {
  /** Means are taken at most so many levels below a tile. */
  public static final int MEAN_LEVELS = 9;

  private static final long serialVersionUID = 1;

  /** The overlap is this many spacings, but between these shares of the tile's side. */
  private static final double OVERLAP = 10;

  private static final double LEAST_OVERLAP = 1 / 24.0;
  private static final double USUAL_OVERLAP = 1 / 6.0;

  /** Heavy smoothing may widen it to this share. */
  private static final double MOST_OVERLAP = 1 / 4.0;

  /** Neighbours are blended over this share of the overlap, on each side of their edge. */
  private static final double BLENDED = 0.4;

  private final SurveyDomain domain;
  private final double spacing;
  private final double reach;
  private final int deepest;
  private final int tilePoints;

  @SuppressWarnings("PMD.LooseCoupling") // the declared type must be serializable
  private final HashSet<Square> crowded = new HashSet<>();

  /** Lays out a survey as one tile, which is the root of its quadtree. */
  Tiling(SurveyDomain domain, double spacing) {
    this.domain = domain;
    this.spacing = spacing;
    reach = 0;
    deepest = 0;
    tilePoints = Integer.MAX_VALUE;
  }

  /**
   * Lays out the tiles.
   *
   * @param pull how far a point's pull reaches among points of a given spacing; 0 if not known
   */
  Tiling(SurveySummary summary, int tilePoints, DoubleUnaryOperator pull) {
    this.tilePoints = tilePoints;
    domain = summary.domain();
    spacing = summary.spacing();
    reach = pull.applyAsDouble(spacing);
    int level = 1;
    while (level < SurveyDomain.DEPTH - MEAN_LEVELS
        && MOST_OVERLAP * domain.side(level + 1)
            >= pull.applyAsDouble(Math.min(spacing, domain.side(level) / Math.sqrt(tilePoints)))) {
      level++;
    }
    deepest = level;
    summary.heavy().stream().filter(square -> square.level() >= 2).forEach(this::crowdAround);
  }

  public SurveyDomain domain() {
    return domain;
  }

  public double spacing() {
    return spacing;
  }

  public boolean isSingle() {
    return deepest == 0;
  }

  /** Returns about the most points in a tile. */
  public int tilePoints() {
    return tilePoints;
  }

  /** Returns all the tiles, along the curve. */
  public List<Square> tiles() {
    return isSingle() ? List.of(Square.ROOT) : tilesAt(domain.bounds());
  }

  /** Returns the tiles that have weight in a box, along the curve. */
  public List<Square> tilesAt(Envelope box) {
    return search(
        box, square -> (square.level() == 0 || crowded.contains(square)) && !isDeepest(square));
  }

  /** Returns the box of the points that a tile, or a coarse surface's tile, is fitted to. */
  public Envelope reach(Square tile) {
    Envelope box = domain.box(tile);
    box.expandBy(overlap(tile.level()));
    return box.intersection(domain.bounds());
  }

  /** Returns the squares of one level that have weight in a box. */
  public List<Square> squaresAt(Envelope box, int level) {
    return search(box, square -> square.level() < level);
  }

  /** Tells whether a tile has too many points but could not be split, and is fitted to means. */
  public boolean isCrowded(Square tile) {
    return crowded.contains(tile);
  }

  public double overlap(int level) {
    double side = domain.side(level);
    double usual =
        Math.max(LEAST_OVERLAP * side, Math.min(USUAL_OVERLAP * side, OVERLAP * spacing));
    return Math.max(usual, Math.min(MOST_OVERLAP * side, reach));
  }

  /** Returns how far on each side of its edge a tile's weight falls from all to nothing. */
  public double fade(int level) {
    return BLENDED * overlap(level);
  }

  /** Returns the part of the survey's box that is nearest to a box. */
  private Envelope clamped(Envelope box) {
    return new Envelope(
        clamp(box.getMinX(), domain.width()),
        clamp(box.getMaxX(), domain.width()),
        clamp(box.getMinY(), domain.height()),
        clamp(box.getMaxY(), domain.height()));
  }

  public static double clamp(double value, double most) {
    return value < 0 ? 0 : value > most ? most : value;
  }

  private boolean isDeepest(Square square) {
    return square.level() == deepest;
  }

  private List<Square> search(Envelope box, Predicate<Square> split) {
    List<Square> found = new ArrayList<>();
    descend(Square.ROOT, clamped(box), split, found);
    return found;
  }

  private void descend(Square square, Envelope box, Predicate<Square> split, List<Square> found) {
    Envelope own = domain.box(square);
    if (own.getMinX() > domain.width() || own.getMinY() > domain.height()) {
      return;
    }
    own.expandBy(fade(square.level()));
    if (own.intersects(box) && split.test(square)) {
      for (int quarter = 0; quarter < 4; quarter++) {
        descend(square.descendant(1, quarter), box, split, found);
      }
    } else if (own.intersects(box)) {
      found.add(square);
    }
  }

  private void crowdAround(Square heavy) {
    for (int row = Math.max(0, heavy.row() - 1); row <= heavy.row() + 1; row++) {
      for (int column = Math.max(0, heavy.column() - 1); column <= heavy.column() + 1; column++) {
        crowded.add(new Square(heavy.level(), column, row).ancestor(2));
      }
    }
  }
}
