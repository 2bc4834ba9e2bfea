package io.terrafit.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What an interface offers to its users and asks of them, as lines of the form "owner: fact". The
 * owner is a type, a command, a process or an algorithm.
 *
 * <p>A later version may offer more, but not less. With facts that begin with "requires" it is the
 * other way round: it may ask less of a released owner's users, but not more.
 */
public final class InterfaceListing {
  private static final String SEPARATOR = ": ";
  private static final String REQUIRES = "requires ";

  private final SortedSet<String> lines = new TreeSet<>();

  /** Takes lines that were written earlier, or by another program. */
  public static InterfaceListing of(Collection<String> lines) {
    InterfaceListing listing = new InterfaceListing();
    listing.lines.addAll(lines);
    return listing;
  }

  /** Adds something that users may rely on. */
  public void offers(String owner, String fact) {
    lines.add(owner + SEPARATOR + fact);
  }

  /** Adds choices with their indices, because QGIS models and Java's ordinals store those. */
  public void offersChoices(String owner, String name, List<?> choices) {
    for (int i = 0; i < choices.size(); i++) {
      offers(owner, name + " choice " + i + " is " + choices.get(i));
    }
  }

  /** Adds something that users must supply, such as an input or an abstract method. */
  public void requires(String owner, String thing) {
    offers(owner, REQUIRES + thing);
  }

  /** Returns each difference that would break a user of the released interface. */
  public List<String> breaksSince(InterfaceListing released) {
    Set<String> owners =
        released.lines.stream().map(InterfaceListing::owner).collect(Collectors.toSet());
    List<String> breaks = new ArrayList<>();
    for (String line : released.lines) {
      if (!isRequirement(line) && !lines.contains(line)) {
        breaks.add("lost " + line);
      }
    }
    for (String line : lines) {
      if (isRequirement(line) && owners.contains(owner(line)) && !released.lines.contains(line)) {
        breaks.add("new " + line);
      }
    }
    return breaks;
  }

  /**
   * Fails unless this keeps all of a listing in {@code test-data/released}. With {@code
   * -Dreleased.update}, a listing that is kept is then replaced by this one.
   */
  public void assertKeeps(String name) throws IOException {
    Path file = TestData.sample("released/" + name);
    boolean update = System.getProperty("released.update") != null;
    List<String> released = Files.readAllLines(file);
    assertFalse(released.isEmpty() && !update, () -> file + " lists nothing");
    List<String> breaks = breaksSince(of(released));
    assertTrue(
        breaks.isEmpty(),
        () -> "This breaks users of what " + file + " lists:\n" + String.join("\n", breaks));
    if (update) {
      Files.writeString(file, String.join("\n", lines) + "\n");
    }
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(SEPARATOR));
  }

  private static boolean isRequirement(String line) {
    return line.startsWith(owner(line) + SEPARATOR + REQUIRES);
  }
}
