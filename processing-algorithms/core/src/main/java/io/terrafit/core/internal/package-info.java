/**
 * Everything below a package named {@code internal} is public only so that Terrafit's own packages
 * can reach it. It is not API and may change in any release.
 */
package io.terrafit.core.internal;
