package io.terrafit.processes.internal.operation;

import io.terrafit.core.Method;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import java.util.List;
import java.util.Optional;

/**
 * All that front ends and the reference page know of an operation.
 *
 * @param id the name of the process, without its prefix
 * @param command the name of the command, unless it is a process only
 * @param summary one sentence
 * @param examples the arguments of whole commands
 * @param outputs the main one first
 */
public record Description(
    String id,
    Optional<String> command,
    String summary,
    List<String> examples,
    List<Input> inputs,
    List<Group> groups,
    List<Output> outputs) {
  /**
   * Returns every parameter of a run: the defaults, what was given, and what was chosen from the
   * data.
   */
  public Settings effective(Settings given, Settings derived) {
    List<Option<?>> ofMethods = Method.AUTO.options();
    return given
        .only(options().stream().filter(option -> !ofMethods.contains(option)).toList())
        .with(given)
        .with(derived);
  }

  /** Returns the options of all groups. */
  public List<Option<?>> options() {
    return groups.stream().flatMap(group -> group.options().stream()).toList();
  }

  /**
   * Options that belong together.
   *
   * @param advanced whether they tune a method, so that most users never need them
   */
  public record Group(String title, boolean advanced, List<Option<?>> options) {}
}
