package io.terrafit.core.internal.tool.curves;

import org.locationtech.jts.geom.Coordinate;

/**
 * Turns small steps in coordinates into true distances. Measuring each step at its own latitude
 * needs no projection, so lines may span the globe, and parallels and meridians stay straight.
 *
 * @param fullTurn the circle in the unit of longitude and latitude, or infinity in a plane
 */
public record GroundMetric(double fullTurn) {
  public static final GroundMetric PLANE = new GroundMetric(Double.POSITIVE_INFINITY);

  /** Of WGS 84; other ellipsoids differ too little to change a curve. */
  private static final double EQUATOR = 40_075_016.686;

  private static final double SQUARED_ECCENTRICITY = 0.006_694_38;

  /** Returns the length of a unit of x. */
  double east(double y) {
    return isPlane()
        ? 1
        : EQUATOR / fullTurn * Math.max(1e-9, Math.cos(radians(y))) / Math.sqrt(squash(y));
  }

  /** Returns the length of a unit of y. */
  double north(double y) {
    return isPlane()
        ? 1
        : EQUATOR / fullTurn * (1 - SQUARED_ECCENTRICITY) / Math.pow(squash(y), 1.5);
  }

  /** Returns the step in x, the short way round unless it runs from edge to edge of the map. */
  double step(double from, double to) {
    double step = to - from;
    boolean across = Math.abs(step) > fullTurn / 2 && Math.abs(step) < fullTurn;
    return across ? step - Math.copySign(fullTurn, step) : step;
  }

  /** Returns the true length and direction of a segment, as a vector. */
  Coordinate chord(Coordinate from, Coordinate to) {
    double y = (from.y + to.y) / 2;
    return new Coordinate(step(from.x, to.x) * east(y), (to.y - from.y) * north(y));
  }

  /** Tells whether a vertex lies where maps are cut: at a pole or on the date line. */
  boolean isOnEdge(Coordinate vertex) {
    return Math.abs(vertex.x) == fullTurn / 2 || Math.abs(vertex.y) == fullTurn / 4;
  }

  /** Returns a place on the globe; its longitude is within half a turn of 0 if asked. */
  Coordinate place(double x, double y, double z, boolean wrapped) {
    return new Coordinate(
        wrapped ? Math.IEEEremainder(x, fullTurn) : x,
        Math.max(-fullTurn / 4, Math.min(fullTurn / 4, y)),
        z);
  }

  /** Tells whether a segment leaves the map at 180 degrees and comes back on its other side. */
  boolean jumps(Coordinate from, Coordinate to) {
    return step(from.x, to.x) != to.x - from.x && Math.min(from.x, to.x) < 0;
  }

  private boolean isPlane() {
    return Double.isInfinite(fullTurn);
  }

  private double radians(double y) {
    return 2 * Math.PI * y / fullTurn;
  }

  private double squash(double y) {
    double sine = Math.sin(radians(y));
    return 1 - SQUARED_ECCENTRICITY * sine * sine;
  }
}
