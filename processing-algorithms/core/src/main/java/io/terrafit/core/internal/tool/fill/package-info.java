/**
 * Fills the voids of a DEM with a thin plate under tension, and says how wrong that may be.
 *
 * <p>A void is a set of empty cells joined by their sides. Each is filled on its own, from valid
 * cells only, so neither order nor threads matter. The plate is clamped to the heights and slopes
 * of the rim and reproduces planes. Its tension, and the error, come from trials: holes shaped like
 * the real voids are cut into valid ground nearby, filled, and compared with what was there.
 *
 * <p>Lengths are true ones, in units of the shorter side of the raster's middle cell.
 */
package io.terrafit.core.internal.tool.fill;
