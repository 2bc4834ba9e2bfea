/** The work behind {@link io.terrafit.core.meshes}, whose contract holds here. */
package io.terrafit.core.internal.tool.meshes;
