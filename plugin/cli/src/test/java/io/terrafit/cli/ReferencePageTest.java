package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrafit.processes.internal.host.Parameters;
import io.terrafit.processes.internal.operation.Description;
import io.terrafit.processes.internal.operation.Flag;
import io.terrafit.processes.internal.operation.Operation;
import io.terrafit.processes.internal.operation.Operations;
import io.terrafit.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.junit.jupiter.api.Test;

/** Writes docs/reference.md from the operations' descriptions, and checks that it is current. */
class ReferencePageTest {
  private static final String UPDATE =
      "mvn -pl plugin/cli -am test -Dtest=ReferencePageTest"
          + " -Dsurefire.failIfNoSpecifiedTests=false -Dreference.update";

  private final List<String> lines = new ArrayList<>();

  @Test
  void thePageIsCurrent() throws IOException {
    Path page = TestData.root().resolve("docs/reference.md");
    String expected = page();
    if (Boolean.getBoolean("reference.update")) {
      Files.writeString(page, expected);
    }

    assertThat(Files.readString(page))
        .withFailMessage("docs/reference.md is out of date. Regenerate it with:%n  %s", UPDATE)
        .isEqualTo(expected);
  }

  private String page() {
    add("<!-- Generated. Regenerate with: " + UPDATE + " -->", "", "# Reference", "");
    add(
        "Every command, option and process. An option has one name everywhere: `--cell` on the",
        "command line is the input `cell` of a process. A method's option that is left out is tuned",
        "from the data. [Conventions](conventions.md) gives the rules behind the options, and",
        "[Processes](processes.md) shows how to call a process.");
    Map<Command.Section, List<String>> users = new LinkedHashMap<>();
    for (Command command : Command.all()) {
      command
          .sections()
          .forEach(s -> users.computeIfAbsent(s, k -> new ArrayList<>()).add(command.name()));
    }
    for (Command command : Command.all()) {
      add("", "## " + command.name(), "", command.description().summary(), "");
      add("```", command.synopsis(), "");
      lines.addAll(command.examples());
      add("```", "", "`INPUT`: " + command.main().help());
      command.sections().stream().filter(s -> users.get(s).size() == 1).forEach(s -> table(s, ""));
    }
    add("", "## Shared options");
    users.forEach(
        (section, names) -> {
          if (names.size() > 1) {
            table(section, "For " + code(names) + ".");
          }
        });
    processes();
    return String.join("\n", lines) + "\n";
  }

  private void table(Command.Section section, String remark) {
    add("", "### " + section.title(), "");
    if (!remark.isEmpty()) {
      add(remark, "");
    }
    add("| Option | Meaning |", "|---|---|");
    for (Flag flag : section.flags()) {
      row(
          "`" + (String.join(", ", flag.spellings()) + " " + flag.label()).strip() + "`",
          flag.help());
    }
  }

  private void processes() {
    add("", "## Processes", "");
    add("A process takes the options of its command, except those about files and the terminal.");
    add("That of one method is `Fit` with the method fixed, and takes no other method's options.");
    add("", "| Process | Job | Data inputs | Results |", "|---|---|---|---|");
    for (Operation operation : Operations.all()) {
      Description description = operation.description();
      List<String> data =
          Parameters.inputs(description).values().stream()
              .filter(input -> input.type.getName().matches(".*(Collection|Coverage2D)"))
              .map(Parameter::getName)
              .toList();
      row(
          "`terrafit:" + description.id() + "`",
          description.summary(),
          code(data),
          code(Parameters.results(description).keySet()));
    }
  }

  private void row(String... cells) {
    add(
        List.of(cells).stream()
            .map(c -> c.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  private void add(String... more) {
    lines.addAll(List.of(more));
  }

  private static String code(Collection<String> names) {
    return names.stream().collect(Collectors.joining("`, `", "`", "`"));
  }
}
