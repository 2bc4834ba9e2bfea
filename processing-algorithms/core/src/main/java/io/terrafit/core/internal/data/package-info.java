/** Points as a table of named columns, the one cleaner, and the samples that estimators see. */
package io.terrafit.core.internal.data;
