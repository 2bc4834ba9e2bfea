/**
 * The operations that every front end runs.
 *
 * <p>An {@link io.terrafit.processes.internal.operation.Operation} describes its inputs, options
 * and outputs once. The GeoTools processes, the commands and the reference page are derived from
 * that, so a new operation is one class and one line in {@link
 * io.terrafit.processes.internal.operation.Operations}. Front ends only translate: they open the
 * inputs for a {@code Request}, and take what goes into {@code Results}.
 */
package io.terrafit.processes.internal.operation;
