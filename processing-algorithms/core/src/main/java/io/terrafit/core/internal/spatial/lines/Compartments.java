package io.terrafit.core.internal.spatial.lines;

/** The areas into which faults divide the plane. Safe between threads. */
@FunctionalInterface
public interface Compartments {
  /** The undivided plane. */
  Compartments ONE = (x, y) -> 0;

  /** Returns the number of a place's compartment, the least on a fault, or Lines.NO_DATA. */
  int at(double x, double y);
}
