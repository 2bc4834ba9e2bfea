/**
 * Hjelle and Dæhlen's multilevel least squares over binary triangulations.
 *
 * <p>The regression plane is taken out first. What remains is fitted by the piecewise linear f that
 * minimises {@code sum w (f - z)^2 + lambda ((1 - t) s^2 plate(f) + t membrane(f))}, with tension t
 * and sample spacing s, so lambda has no unit. Planes are reproduced for every lambda and t.
 *
 * <p>{@code LevelFitter} reads as the paper's scheme: a {@code MeshRefiner} grows a {@code
 * BinaryTriangulation} level by level, a {@code LevelMesh} is one level laid out for arithmetic,
 * and {@code NormalEquations} assembles and solves the paper's system (4) on it.
 *
 * <p>With breaklines or faults, {@code LineStations} refine the mesh along them, a {@code MeshCut}
 * opens it there, and {@code BreaklineConstraints} close it again along breaklines, in value but
 * not in slope. Each compartment between faults has its own regression plane.
 */
package io.terrafit.core.internal.method.leastsquares.triangles;
