package io.terrafit.core.internal.method.hermite;

import static io.terrafit.core.internal.spatial.mesh.Triangulation.previous;

import io.terrafit.core.internal.data.SampleSet;
import io.terrafit.core.internal.spatial.mesh.Triangulation;

/** Recognises the flat triangles along the hull whose base says nothing true of their apex. */
record HullSlivers(Triangulation mesh, SampleSet samples) {
  /** A sliver is at most this high for its base, and lies at most this deep for its hull edge. */
  private static final double FLATNESS = 0.1;

  /** Below this height for its base, places in a triangle cannot be told apart. */
  private static final double DEGENERATE = 1e-7;

  /** Tells whether the triangle of a boundary edge, behind a hull edge, is to be left out. */
  boolean include(int edge, int hullEdge) {
    int apex = mesh.origin(previous(edge));
    double position = mesh.along(hullEdge, apex);
    double height = height(edge, apex);
    return position > mesh.along(hullEdge, mesh.origin(edge))
        && position < mesh.along(hullEdge, mesh.target(edge))
        && height < FLATNESS
        && height(hullEdge, apex) < FLATNESS
        && (height < DEGENERATE || !measuredGradientsAgree(edge));
  }

  /** Returns a vertex's distance from a half-edge's line, in lengths of the half-edge. */
  private double height(int edge, int vertex) {
    double dx = mesh.dx(edge);
    double dy = mesh.dy(edge);
    double x = mesh.x(vertex) - mesh.x(mesh.origin(edge));
    double y = mesh.y(vertex) - mesh.y(mesh.origin(edge));
    return (dx * y - dy * x) / (dx * dx + dy * dy);
  }

  /**
   * Tells whether the cubic along a sliver's base passes its apex as closely as the three measured
   * gradients allow. It always does for a quadratic, and never if a gradient is unknown.
   */
  private boolean measuredGradientsAgree(int edge) {
    int a = mesh.origin(edge);
    int b = mesh.target(edge);
    int c = mesh.origin(previous(edge));
    double dx = mesh.dx(edge);
    double dy = mesh.dy(edge);
    double height = height(edge, c);
    double onBase =
        CollinearSurface.cubic(
            samples.z(a), slope(a, dx, dy), samples.z(b), slope(b, dx, dy), mesh.along(edge, c));
    double fromApex = samples.z(c) + height * slope(c, dy, -dx);
    return Math.abs(onBase - fromApex) <= height * mesh.length(edge) * (turn(a, c) + turn(b, c));
  }

  private double slope(int vertex, double dx, double dy) {
    return samples.gradientX(vertex) * dx + samples.gradientY(vertex) * dy;
  }

  private double turn(int a, int b) {
    return Math.hypot(
        samples.gradientX(a) - samples.gradientX(b), samples.gradientY(a) - samples.gradientY(b));
  }
}
