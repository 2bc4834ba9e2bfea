package io.terrafit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit a.csv -o b.tif c.csv --no-error --cell=2 @d",
        "fit --nodata -9999 --extent=-84,3,-80,5 --value a=b -o=b.tif fit",
        "mesh refine a.obj --output b.ply",
        "predict"
      })
  void plainCallsAreReadAsPicocliReadsThem(String call) {
    String[] words = call.split(" ");

    assertThat(spelled(Arguments.ifPlain(words)))
        .isEqualTo(spelled(Commands.arguments(Commands.create().parseArgs(words))));
  }

  private static List<Object> spelled(Optional<Arguments> read) {
    Arguments arguments = read.orElseThrow();
    return List.of(
        arguments.command().name(),
        arguments.inputs(),
        List.copyOf(arguments.options().entrySet()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mesh",
        "fit --help",
        "fit -- -a.csv",
        "fit --cell",
        "fit --cell --snap",
        "fit --cell 1 --cell 2",
        "fit --snap=false",
        "fit -ob.tif",
        "fit --cel 1"
      })
  void allElseIsLeftToIt(String call) {
    assertThat(Arguments.ifPlain(call.split(" "))).isEmpty();
  }
}
