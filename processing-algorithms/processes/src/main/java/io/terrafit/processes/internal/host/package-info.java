/**
 * Operations as GeoTools processes that GeoServer's WPS can carry: literals, boxes, coverages and
 * feature collections only. Hosts enforce no range and do not say which outputs they need, so
 * ranges are checked here and an input selects the outputs.
 */
package io.terrafit.processes.internal.host;
