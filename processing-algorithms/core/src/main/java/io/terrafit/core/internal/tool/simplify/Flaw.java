package io.terrafit.core.internal.tool.simplify;

/** The cell of a triangle that most needs to become a vertex. It is reused. */
final class Flaw {
  private double size;
  private double rank;
  private int column;
  private int row;

  void clear() {
    size = 0;
  }

  /** Keeps the greater flaw, and of equal ones that of the lower rank. */
  void offer(double candidate, double itsRank, int atColumn, int atRow) {
    if (candidate > size || candidate == size && itsRank < rank) {
      size = candidate;
      rank = itsRank;
      column = atColumn;
      row = atRow;
    }
  }

  double size() {
    return size;
  }

  int column() {
    return column;
  }

  int row() {
    return row;
  }

  /** Looks for flaws of one kind. */
  @FunctionalInterface
  interface Finder {
    /** Offers a triangle's cells to the flaw; returns its urgency, or 0 if it may stay. */
    double find(Scan scan, Flaw flaw);
  }
}
