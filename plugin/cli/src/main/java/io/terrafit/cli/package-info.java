/**
 * The {@code terrafit} command. Each subcommand is derived from an operation's description; this
 * package only turns arguments into a request, and results into files and a summary.
 */
package io.terrafit.cli;
