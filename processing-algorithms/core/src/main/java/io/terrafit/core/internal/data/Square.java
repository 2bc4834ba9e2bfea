package io.terrafit.core.internal.data;

import io.terrafit.core.internal.spatial.ZOrder;
import java.io.Serializable;

/** A square of a domain's quadtree. Those of one level compare along the Z-order curve. */
public record Square(int level, int column, int row) implements Comparable<Square>, Serializable {
  public static final Square ROOT = new Square(0, 0, 0);

  /** Returns the square of a level that holds the place with this key. */
  public static Square of(long key, int level) {
    long own = key >>> 2 * (SurveyDomain.DEPTH - level);
    return new Square(level, ZOrder.column(own), ZOrder.row(own));
  }

  /** Returns the least key of a place in the square. */
  public long firstKey() {
    return ZOrder.key(column, row) << 2 * (SurveyDomain.DEPTH - level);
  }

  /** Tells whether the place with this key lies in the square. */
  public boolean holds(long key) {
    return (key ^ firstKey()) >>> 2 * (SurveyDomain.DEPTH - level) == 0;
  }

  /** Returns the square that holds this one, so many levels up. */
  public Square ancestor(int levels) {
    return new Square(level - levels, column >> levels, row >> levels);
  }

  /** Returns one of the 4^levels squares in this one, counted along the curve. */
  public Square descendant(int levels, int number) {
    return new Square(
        level + levels,
        (column << levels) + ZOrder.column(number),
        (row << levels) + ZOrder.row(number));
  }

  @Override
  public int compareTo(Square other) {
    int byPlace = Long.compare(firstKey(), other.firstKey());
    return byPlace == 0 ? Integer.compare(level, other.level) : byPlace;
  }

  // Written out, since a record's own take a twentieth of a second to link.
  @Override
  public boolean equals(Object other) {
    return other instanceof Square that
        && level == that.level
        && column == that.column
        && row == that.row;
  }

  @Override
  public int hashCode() {
    return (level * 1_000_003 + column) * 65_599 + row;
  }
}
