/**
 * Terrafit as GeoTools processes. Find them through {@code org.geotools.process.Processors} under
 * the prefix {@code terrafit}; {@code docs/processes.md} shows how.
 */
package io.terrafit.processes;
