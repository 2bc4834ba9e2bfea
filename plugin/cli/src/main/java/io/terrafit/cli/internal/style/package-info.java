/**
 * QML and SLD styles for the results, each stretched to its own layer's values.
 *
 * <p>The ramps and templates here are the only ones: the report draws with them, and the styles
 * folder is written from them. A style holds numbers and our own words, never the user's text.
 */
package io.terrafit.cli.internal.style;
