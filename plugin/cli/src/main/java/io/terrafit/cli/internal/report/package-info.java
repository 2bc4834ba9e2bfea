/**
 * The report as one HTML page that needs no network and no script.
 *
 * <p>The page shows what a run has, and leaves out the rest, so it serves every operation. Its size
 * is bounded whatever the size of the input and the rasters. Every text that is not a constant goes
 * through {@code Html.text}; methods whose result is markup say so.
 */
package io.terrafit.cli.internal.report;
