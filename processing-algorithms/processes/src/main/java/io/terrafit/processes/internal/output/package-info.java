/** What operations hand back: coverages, features, tables and the report. */
package io.terrafit.processes.internal.output;
