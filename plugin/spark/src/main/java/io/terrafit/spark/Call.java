package io.terrafit.spark;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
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
    Settings settings = Settings.NONE;
    for (Option<?> option : Flags.OPTIONS) {
      if (options.containsKey(option.name())) {
        try {
          settings = settings.with(option, options.get(option.name()));
        } catch (BadInputException e) {
          throw new BadInputException(e, "--%s", e.getMessage());
        }
      }
    }
    return settings;
  }

  Settings fitting() {
    return MethodOptions.forCore(settings());
  }

  /** Spells the options that change the files, whatever their order and the form of numbers. */
  String decisive() {
    return decisive(settings());
  }

  /** Spells the settings that bear on the result, in a fixed order. */
  static String decisive(Settings settings) {
    return settings.asMap().entrySet().stream()
        .filter(given -> !Flags.RUNNING.contains(given.getKey()))
        .map(given -> "--" + given.getKey() + " " + Option.format(given.getValue()))
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
