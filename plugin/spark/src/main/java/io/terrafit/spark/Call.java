package io.terrafit.spark;

import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.processes.internal.operation.Flag;
import io.terrafit.processes.internal.operation.MethodOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the user asked for, as typed.
 *
 * @param options the values by their flags' names
 */
record Call(List<String> inputs, String output, Map<String, String> options)
    implements Serializable {
  Settings settings() {
    return Flag.parse(Flags.OPTIONS, options);
  }

  Settings fitting() {
    return MethodOptions.forCore(settings());
  }

  /** Spells the settings that change the files, whatever their order and the form of numbers. */
  static String decisive(Settings settings) {
    return settings.asMap().entrySet().stream()
        .filter(given -> !Flags.RUNNING.contains(given.getKey()))
        .map(given -> "--" + given.getKey() + " " + Option.format(given.getValue()))
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
