package io.terrafit.cli;

import io.terrafit.core.Option;
import io.terrafit.processes.TerrafitProcessFactory;
import io.terrafit.testing.CommandHelp;
import io.terrafit.testing.InterfaceListing;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;
import org.junit.jupiter.api.Test;

/** Users' scripts, styles and WPS requests hold these names. */
class ReleasedInterfaceTest {
  @Test
  void keepsEveryCommandAndFlag() throws IOException {
    CommandHelp.list("terrafit", words -> Outcome.ok(words).out()).assertKeeps("commands.txt");
  }

  @Test
  void keepsEveryProcessWithItsInputsAndResults() throws IOException {
    ProcessFactory factory = new TerrafitProcessFactory();
    InterfaceListing listing = new InterfaceListing();
    for (Name name : factory.getNames()) {
      String id = name.getURI();
      factory.getParameterInfo(name).values().forEach(input -> addInput(id, input, listing));
      for (Parameter<?> result : factory.getResultInfo(name, Map.of()).values()) {
        listing.offers(id, "result " + result.key + " is a " + result.type.getName());
        if (result.minOccurs > 0) {
          listing.offers(id, "result " + result.key + " is always given");
        }
      }
    }
    listing.assertKeeps("processes.txt");
  }

  private static void addInput(String id, Parameter<?> input, InterfaceListing listing) {
    String name = "input " + input.key;
    if (input.type.isEnum()) {
      List<String> words =
          Arrays.stream(input.type.getEnumConstants()).map(Option::format).toList();
      listing.offersChoices(id, name, words);
    }
    // Callers spell the constants of an internal enum as text, so its class may move.
    if (!input.type.getName().contains(".internal.")) {
      listing.offers(id, name + " is a " + input.type.getName());
    }
    if (input.maxOccurs > 1) {
      listing.offers(id, name + " may be repeated");
    }
    if (input.minOccurs > 0) {
      listing.requires(id, name);
    }
  }
}
