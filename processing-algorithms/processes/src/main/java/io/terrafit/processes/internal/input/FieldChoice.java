package io.terrafit.processes.internal.input;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.processes.internal.input.Layer.Field;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the fields that the options name, and the value's field where they name none. */
final class FieldChoice {
  private static final Predicate<String> NO_MEASURE =
      names(
          "(f|o|g|u|object|row|point|pt|station|site|feature)?_?id_?\\d*|.*[_ ](id|fid|no|nr)"
              + "|id[_ ].*|.*(?-i:[a-z](Id|ID))|cat|no|nr|num|number|index|row|pk"
              + "|shape_(leng|length|area)|(point_|coord_?|utm_?)?[xy](_?coord)?"
              + "|lon|lng|long|longitude|lat|latitude|east|north|easting|northing");

  /** Names that announce the value, the surest first; a unit may follow, as in "Depth (m)". */
  private static final List<Predicate<String>> OBVIOUS =
      List.of(
          names("(point_)?z(_?coord)?"),
          names(
              "(z|elev|elevation|height|depth|value|val|alt|altitude|level|contour)"
                  + "([_ ]*[(\\[]?(m|ft|feet|metres|meters)[)\\]]?)?"));

  private FieldChoice() {}

  /** Refuses the name of a field that none of the layers has. */
  static void requireSomewhere(Option<String> option, List<Layer> layers, Settings settings) {
    Optional<String> name = settings.find(option);
    if (name.isEmpty()
        || layers.stream().anyMatch(layer -> named(layer, name.get()).isPresent())
        || option.equals(InputOptions.VALUE)
            && name.get().equalsIgnoreCase("z")
            && layers.stream().anyMatch(Layer::hasZ)) {
      return;
    }
    throw unknown(option, name.get(), layers.get(0));
  }

  /** Returns the field with this name, or with this name in another case. */
  static Optional<Field> named(Layer layer, String name) {
    return first(layer, name::equals).or(() -> first(layer, name::equalsIgnoreCase));
  }

  /** Returns the field that holds the value, or nothing if Z does. */
  static Optional<Field> value(Layer layer, Settings settings) {
    Optional<String> name = settings.find(InputOptions.VALUE);
    Optional<Field> asked = name.flatMap(given -> named(layer, given));
    if (asked.isPresent() || layer.hasZ()) {
      return asked;
    }
    if (name.isPresent()) {
      throw unknown(InputOptions.VALUE, name.get(), layer);
    }
    List<Field> plausible = plausible(layer, settings);
    if (plausible.isEmpty()) {
      throw new BadInputException(
          "%s has neither Z nor a numeric field that looks like a measurement. %s Name one with"
              + " --value, or add the values.",
          layer.name(), inventory(layer));
    }
    if (plausible.size() > 1) {
      throw new BadInputException(
          "%s has no Z, and several fields could be the value: %s. Choose one with --value.",
          layer.name(), list(plausible));
    }
    return Optional.of(plausible.get(0));
  }

  /** Returns the likeliest fields for the value: those with the surest names, else all others. */
  static List<Field> plausible(Layer layer, Settings settings) {
    List<Field> taken =
        settings.asMap().keySet().stream()
            .filter(
                o ->
                    o.equals(InputOptions.WEIGHT_FIELD)
                        || o.equals(InputOptions.THIRD_FIELD)
                        || InputOptions.gradients().contains(o))
            .flatMap(option -> named(layer, (String) settings.asMap().get(option)).stream())
            .toList();
    List<Field> numeric =
        layer.fields().stream()
            .filter(field -> field.role() == Layer.Role.NUMBER && !taken.contains(field))
            .filter(field -> !NO_MEASURE.test(field.name().strip()))
            .toList();
    return OBVIOUS.stream()
        .map(obvious -> numeric.stream().filter(f -> obvious.test(f.name().strip())).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(numeric);
  }

  static String list(List<Field> fields) {
    return fields.stream().map(Field::name).collect(Collectors.joining(", "));
  }

  static BadInputException unknown(Option<String> option, String name, Layer layer) {
    return new BadInputException(
        "%s has no field '%s'. %s Correct --%s.", layer.name(), name, inventory(layer), option);
  }

  private static String inventory(Layer layer) {
    return layer.fields().isEmpty()
        ? "It has no fields."
        : "Its fields are: " + list(layer.fields()) + ".";
  }

  private static Optional<Field> first(Layer layer, Predicate<String> name) {
    return layer.fields().stream().filter(field -> name.test(field.name())).findFirst();
  }

  private static Predicate<String> names(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate();
  }
}
