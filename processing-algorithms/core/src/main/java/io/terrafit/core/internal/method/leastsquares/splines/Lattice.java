package io.terrafit.core.internal.method.leastsquares.splines;

import org.locationtech.jts.geom.Envelope;

/**
 * Square cells with a quadratic B-spline centred on each, and on a ring of cells around them. These
 * centres are the nodes. Vectors hold them row by row from the south-west.
 *
 * @param scale cells for each unit of length, which spares the hot loops a division
 */
public record Lattice(double minX, double minY, double step, int columns, int rows, double scale) {
  /** Vectors have this many zeros at each end, so that a stencil may reach past the last node. */
  static final int GUARD = 2;

  static final int FEWEST_CELLS = 3;

  Lattice(double minX, double minY, double step, int columns, int rows) {
    this(minX, minY, step, columns, rows, 1 / step);
  }

  /** Covers a box with cells whose edges are multiples of the step, so that neighbours agree. */
  public static Lattice over(Envelope box, double step) {
    double left = Math.floor(box.getMinX() / step);
    double bottom = Math.floor(box.getMinY() / step);
    return new Lattice(
        left * step,
        bottom * step,
        step,
        Math.max(FEWEST_CELLS, (int) Math.ceil(box.getMaxX() / step - left)),
        Math.max(FEWEST_CELLS, (int) Math.ceil(box.getMaxY() / step - bottom)));
  }

  public int nodesAcross() {
    return columns + 2;
  }

  public int nodesUp() {
    return rows + 2;
  }

  public double nodeX(int column) {
    return minX + (column - 0.5) * step;
  }

  public double nodeY(int row) {
    return minY + (row - 0.5) * step;
  }

  /** Returns a node's place in a vector. */
  public int index(int column, int row) {
    return GUARD + row * nodesAcross() + column;
  }

  public double[] newVector() {
    return new double[nodesAcross() * nodesUp() + 2 * GUARD];
  }

  /** Returns a place's x in cells, held within the lattice. */
  double column(double x) {
    return within((x - minX) * scale, columns);
  }

  double row(double y) {
    return within((y - minY) * scale, rows);
  }

  /** The three splines on a cell, at a share of the way across it. */
  static double falling(double share) {
    return 0.5 * (1 - share) * (1 - share);
  }

  static double middle(double share) {
    return 0.5 + share * (1 - share);
  }

  static double rising(double share) {
    return 0.5 * share * share;
  }

  private static double within(double cells, int count) {
    return cells < 0 ? 0 : cells > count ? count : cells;
  }
}
