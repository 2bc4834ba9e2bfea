/**
 * Hermite subdivision of scattered data: R. van Damme, "Bivariate Hermite subdivision", Computer
 * Aided Geometric Design 14 (1997) 847-875.
 *
 * <p>Any samples are accepted. The surface takes each sample's value, and its gradient where one is
 * measured; it reproduces planes and answers everywhere. Its slope is continuous, except along the
 * edge of its triangles and on the short edge between two close sites that disagree. Samples on one
 * line give a curve that is level across it, with a note.
 *
 * <p>With breaklines or faults, {@code Sites} and {@code Seams} make them edges and open the mesh
 * along them. The slope may jump at both, and the value at a fault.
 *
 * <p>A fit runs through {@code Domain} (the Delaunay triangles less the hull's slivers), {@code
 * Estimator} (derivatives), {@code Patches} (the first spline) and {@code Jumps} (where that spline
 * is not smooth). The mesh is never refined: {@code Limit} follows the jumps down to one place by
 * the masks in {@code Rule}, until they are below single precision of the data's range.
 */
package io.terrafit.core.hermite;
