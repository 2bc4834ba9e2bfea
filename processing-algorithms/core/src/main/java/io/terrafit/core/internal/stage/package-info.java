/** The steps around an estimator, each fitted anew in every fold. */
package io.terrafit.core.internal.stage;
