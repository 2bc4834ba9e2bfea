package io.terrafit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CommandHelpTest {
  private static final String PROGRAM = "Commands:\n  fit  Fits.\n";
  private static final String FIT =
      """
        -o, --output=FILE   The surface.
            --snap          Moves the edges, unlike
                              --extent.
            --method=WORD   How. One of auto, least-
                              squares. Default: auto.
      """;

  @Test
  void acceptsNewFlagsAndAppendedChoices() {
    assertThat(breaks(FIT.replace("squares.", "squares, tin.") + "      --exact  Exactly.\n"))
        .isEmpty();
  }

  @Test
  void namesLostFlagsMovedChoicesAndNewRequirements() {
    assertThat(breaks(FIT.replace("-o,", "   ")))
        .containsExactly("lost t fit: --output is also -o");
    assertThat(breaks(FIT.replace("--snap", "--snap=N")))
        .containsExactly("lost t fit: --snap is a switch");
    assertThat(breaks(FIT.replace("auto,", "auto, tin,")))
        .containsExactly("lost t fit: --method choice 1 is least-squares");
    assertThat(breaks(FIT + "      --cell=N  Required.\n"))
        .containsExactly("new t fit: requires --cell");
  }

  @Test
  void namesALostCommand() {
    assertThat(CommandHelp.list("t", words -> "").breaksSince(list(FIT)))
        .contains("lost t fit: --output takes a value");
  }

  private static List<String> breaks(String changed) {
    return list(changed).breaksSince(list(FIT));
  }

  private static InterfaceListing list(String fitHelp) {
    return CommandHelp.list("t", words -> words.contains("fit") ? fitHelp : PROGRAM);
  }
}
