package io.terrafit.processes.internal.input;

import static io.terrafit.processes.internal.output.Report.count;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Lines;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.numeric.Rounding;
import io.terrafit.core.internal.spatial.lines.Edge;
import io.terrafit.core.internal.store.LineResolver;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.FittingPlane;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;

/** The steps from the layers of breaklines and faults to their resolver, and their account. */
final class LineReader {
  /** A note names this many conflicts; the report lists more. */
  private static final int NAMED_CONFLICTS = 3;

  private static final int LISTED_CONFLICTS = 1000;

  private final Optional<LineLayer> breaklines;
  private final Optional<LineLayer> faults;
  private final Settings settings;
  private final Consumer<String> notes;
  private final Map<LineLayer, Crs> systems = new HashMap<>();

  LineReader(
      Survey.Layers layers, List<String> valueFields, Settings settings, Consumer<String> notes) {
    if (settings.has(InputOptions.BREAKLINE_VALUE) && layers.breaklines().isEmpty()) {
      throw new BadInputException("--breakline-value needs --breaklines, the lines that have it.");
    }
    breaklines = layers.breaklines().map(l -> LineLayer.breaklines(l, settings, valueFields));
    faults = layers.faults().map(LineLayer::faults);
    this.settings = settings;
    this.notes = notes;
  }

  /** Reads the layers, each in its own system, into a resolver of lines in the plane. */
  void read(CrsChoice choice, FittingPlane plane, LineResolver into, Job job) {
    breaklines.ifPresent(
        layer -> read(layer, choice, plane, line -> into.add(line, Edge.Kind.CREASE), job));
    faults.ifPresent(
        layer -> read(layer, choice, plane, line -> into.add(line, Edge.Kind.FAULT), job));
  }

  /** Returns what became of the lines, and notes what the user should know of it. */
  Survey.LineTallies finish(Lines.Account account, long onFaults, FittingPlane plane) {
    if (onFaults > 0) {
      notes.accept(
          "Left out, because either side could own them: "
              + count(onFaults, "point")
              + " on a fault.");
    }
    if (account.shortened() > 0) {
      notes.accept(
          "Cut short, because they reach farther from the points than those are across: "
              + count(account.shortened(), "3D breakline")
              + ".");
    }
    List<Lines.Conflict> conflicts =
        account.conflicts().stream().limit(LISTED_CONFLICTS).map(c -> placed(c, plane)).toList();
    if (!conflicts.isEmpty()) {
      notes.accept(
          "The breaklines disagree in height at "
              + count(account.conflicts().size(), "place")
              + ", where the surface takes the middle. The worst: "
              + conflicts.stream()
                  .limit(NAMED_CONFLICTS)
                  .map(LineReader::describe)
                  .collect(Collectors.joining("; "))
              + ".");
    }
    return new Survey.LineTallies(
        breaklines.map(layer -> tally(layer, account.breaklinesSkipped())),
        faults.map(layer -> tally(layer, account.faultsSkipped())),
        conflicts);
  }

  private void read(
      LineLayer lines, CrsChoice choice, FittingPlane plane, Consumer<Geometry> target, Job job) {
    lines.read(settings, notes, job);
    // Beside planar points, GeoJSON's claim to longitude and latitude can only be its default.
    Crs own =
        plane.crs().isKnown()
            ? choice.of(lines.layer(), lines.parts(), plane.crs(), notes)
            : Crs.NONE;
    systems.put(lines, own);
    OptionalDouble from = own.metresPerHeightUnit();
    OptionalDouble to = plane.crs().metresPerHeightUnit();
    boolean converts = "Z".equals(lines.heights()) && from.isPresent() && to.isPresent();
    lines.deliver(
        plane.from(own), converts ? from.getAsDouble() / to.getAsDouble() : 1, target, job);
  }

  private Tally tally(LineLayer layer, Map<String, Long> unusable) {
    Tally tally = layer.tally(systems.get(layer), unusable);
    if (tally.used() == 0) {
      notes.accept(
          "No line of "
              + tally.name()
              + " was used ("
              + (tally.read() == 0 ? "it is empty" : "skipped: " + tally.reasons())
              + "). Check the layer and its coordinate system.");
    }
    return tally;
  }

  /** Returns a conflict in the survey's own system, to about a millimetre. */
  private static Lines.Conflict placed(Lines.Conflict conflict, FittingPlane plane) {
    double[] place = plane.to(plane.crs()).image(conflict.x(), conflict.y());
    double steps = plane.crs().isGeographic() ? 1e8 : 1e3;
    return new Lines.Conflict(
        Math.rint(place[0] * steps) / steps,
        Math.rint(place[1] * steps) / steps,
        conflict.lowest(),
        conflict.highest());
  }

  private static String describe(Lines.Conflict conflict) {
    return String.format(
        Locale.ROOT,
        "%s and %s at (%s, %s)",
        Option.format(Rounding.toDigits(conflict.lowest(), 7)),
        Option.format(Rounding.toDigits(conflict.highest(), 7)),
        Option.format(conflict.x()),
        Option.format(conflict.y()));
  }
}
