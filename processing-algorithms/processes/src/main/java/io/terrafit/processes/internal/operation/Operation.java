package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.processes.internal.output.Report;

/** Something that Terrafit does. It keeps no state between runs, which may overlap. */
public interface Operation {
  Description description();

  /**
   * Hands the wanted outputs to the results, all but the report, which it returns.
   *
   * @throws io.terrafit.core.BadInputException as early as the fault can be known
   */
  Report run(Request request, Results results, Job job);
}
