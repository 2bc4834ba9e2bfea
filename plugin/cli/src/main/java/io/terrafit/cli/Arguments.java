package io.terrafit.cli;

import io.terrafit.processes.internal.operation.Flag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A command with what was given for it.
 *
 * @param options the values by their flags' names, in the order given; a switch has a Boolean
 */
record Arguments(Command command, List<String> inputs, Map<String, Object> options) {
  /**
   * Reads a call that is spelled plainly and rightly, since picocli takes longer to start than a
   * small run takes in all. Help, mistakes and rare spellings are left to it.
   */
  static Optional<Arguments> ifPlain(String... words) {
    List<String> all = List.of(words);
    for (Command command : Command.all()) {
      List<String> name = List.of(command.name().split(" "));
      if (all.size() >= name.size() && all.subList(0, name.size()).equals(name)) {
        return ifPlain(command, new ArrayDeque<>(all.subList(name.size(), all.size())));
      }
    }
    return Optional.empty();
  }

  private static Optional<Arguments> ifPlain(Command command, Deque<String> words) {
    Map<String, Flag> flags = new HashMap<>();
    for (Command.Section section : command.sections()) {
      section.flags().forEach(flag -> flag.spellings().forEach(word -> flags.put(word, flag)));
    }
    Arguments arguments = new Arguments(command, new ArrayList<>(), new LinkedHashMap<>());
    while (!words.isEmpty()) {
      if (!words.peek().startsWith("-")) {
        arguments.inputs.add(words.pop());
      } else if (!arguments.takeOption(flags, words)) {
        return Optional.empty();
      }
    }
    return Optional.of(arguments);
  }

  private boolean takeOption(Map<String, Flag> flags, Deque<String> words) {
    String[] parts = words.pop().split("=", 2);
    Flag flag = flags.get(parts[0]);
    if (flag == null || options.containsKey(flag.name())) {
      return false;
    }
    if (flag.label().isEmpty()) {
      options.put(flag.name(), true);
      return parts.length == 1;
    }
    String value = parts.length == 2 ? parts[1] : words.poll();
    options.put(flag.name(), value);
    return value != null && !value.isEmpty() && (value.charAt(0) != '-' || value.matches("-\\d.*"));
  }
}
