package io.terrafit.processes.internal.input;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What became of one layer's rows.
 *
 * @param value "Z", or the name of the field that gave the values
 * @param used the rows that gave at least one point; all others are skipped
 * @param points the points from those rows; lines and multipoints give many
 * @param merged the points that went into another at the same place
 * @param skipped the rows left out, by reason
 */
public record Tally(
    String name,
    String crs,
    String value,
    long used,
    long points,
    long merged,
    Map<String, Long> skipped)
    implements Serializable {
  /** Returns the number of rows in the layer. */
  public long read() {
    return used + skipped.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Lists the skipped rows as in "2 no value, 1 empty geometry". */
  public String reasons() {
    return skipped.entrySet().stream()
        .map(reason -> reason.getValue() + " " + reason.getKey())
        .collect(Collectors.joining(", "));
  }

  /** Spells them with their number, as in "3 skipped (2 no value, 1 empty geometry)". */
  public String skips() {
    long count = read() - used;
    return String.format(
        Locale.ROOT, "%,d skipped%s", count, count == 0 ? "" : " (" + reasons() + ")");
  }
}
