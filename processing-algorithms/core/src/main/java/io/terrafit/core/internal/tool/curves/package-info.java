/**
 * The work behind {@link io.terrafit.core.curves}, whose contract holds here. Angles are in
 * radians, anticlockwise from the chord of their segment.
 */
package io.terrafit.core.internal.tool.curves;
