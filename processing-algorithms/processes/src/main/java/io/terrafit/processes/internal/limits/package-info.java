/**
 * What a host's administrator allows a process to take. The command line is never limited, and
 * neither is a process until a limit is set or the jar brings defaults, as GeoServer's does.
 */
package io.terrafit.processes.internal.limits;
