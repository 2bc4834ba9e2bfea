package io.terrafit.cli.internal.report;

import io.terrafit.core.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The report's facts as tables and lists, in markup. */
final class Tables {
  private static final int MOST_ROWS = 200;
  private static final int MOST_CHARACTERS = 2000;

  private static final Map<String, String> HEADINGS =
      Map.of(
          "count", "Points",
          "rmse", "RMSE",
          "mae", "MAE",
          "coverage", "Within 1.96 errors",
          "crs", "Coordinate system",
          "value", "Values from",
          "read", "Rows read");

  private Tables() {}

  /** Returns the objects in a fact that is an object or a list of them. */
  static List<Map<?, ?>> records(Object fact) {
    List<Map<?, ?>> records = new ArrayList<>();
    Collection<?> items = fact instanceof Map<?, ?> ? List.of(fact) : List.of();
    for (Object item : fact instanceof Collection<?> many ? many : items) {
      if (item instanceof Map<?, ?> fields) {
        records.add(fields);
      }
    }
    return records;
  }

  /** Lays records out under their keys; an RMSE gets a bar beside it. */
  static String table(List<? extends Map<?, ?>> records) {
    if (records.isEmpty()) {
      return "";
    }
    List<StringBuilder> rows = new ArrayList<>();
    int shown = Math.min(MOST_ROWS, records.size());
    for (int i = 0; i <= shown; i++) {
      rows.add(new StringBuilder());
    }
    for (Object key : records.get(0).keySet()) {
      List<Object> column = new ArrayList<>();
      records.subList(0, shown).forEach(fields -> column.add(fields.get(key)));
      addColumn(Option.format(key), column, rows);
    }
    String body =
        rows.stream().map(row -> Html.wrap("tr", row.toString())).collect(Collectors.joining());
    return Html.wrap("div class=\"wide\"", Html.wrap("table", body)) + rest(records.size());
  }

  /** Lists names with their values, in full precision. */
  static String list(Collection<? extends Map.Entry<?, ?>> entries) {
    return Html.wrap(
            "dl",
            entries.stream()
                .limit(MOST_ROWS)
                .map(e -> Html.element("dt", e.getKey()) + Html.element("dd", flat(e.getValue())))
                .collect(Collectors.joining()))
        + rest(entries.size());
  }

  private static String rest(int count) {
    return count > MOST_ROWS
        ? Html.element("p class=\"aside\"", Html.format("The first %d of %,d.", MOST_ROWS, count))
        : "";
  }

  private static void addColumn(String key, List<Object> column, List<StringBuilder> rows) {
    String style = column.stream().anyMatch(Number.class::isInstance) ? " class=\"number\"" : "";
    String heading = Character.toUpperCase(key.charAt(0)) + key.substring(1);
    rows.get(0).append(Html.element("th" + style, HEADINGS.getOrDefault(key, heading)));
    for (int i = 0; i < column.size(); i++) {
      rows.get(i + 1).append(Html.element("td" + style, cell(key, column.get(i))));
    }
    if (key.equals("rmse") && column.size() > 1) {
      double[] lengths =
          column.stream().mapToDouble(value -> value instanceof Double rmse ? rmse : 0).toArray();
      double longest = Math.max(Double.MIN_NORMAL, Arrays.stream(lengths).max().orElse(0));
      rows.get(0).append("<td></td>");
      for (int i = 0; i < lengths.length; i++) {
        String bar = "<td><span class=\"bar\" style=\"width:%.1f%%\"></span></td>";
        rows.get(i + 1).append(Html.format(bar, 100 * lengths[i] / longest));
      }
    }
  }

  private static String cell(String key, Object value) {
    if (value instanceof Double number && key.equals("coverage")) {
      return Html.percent(number);
    }
    if (value instanceof Double number && key.equals("seconds")) {
      return Html.format("%.1f", number);
    }
    if (value instanceof Map<?, ?> reasons && reasons.isEmpty()) {
      return "none";
    }
    return value instanceof Number ? Html.spell(value) : flat(value);
  }

  /** Spells any fact on one line, which is never empty. */
  private static String flat(Object fact) {
    String text;
    if (fact instanceof Map<?, ?> map) {
      text =
          map.entrySet().stream()
              .map(entry -> Option.format(entry.getKey()) + ": " + flat(entry.getValue()))
              .collect(Collectors.joining("; "));
    } else if (fact instanceof double[] numbers) {
      text = flat(Arrays.stream(numbers).boxed().toList());
    } else if (fact instanceof Collection<?> items) {
      text = items.stream().map(Tables::flat).collect(Collectors.joining(", "));
    } else {
      boolean missing = fact == null || fact instanceof Double number && !Double.isFinite(number);
      text = missing ? "" : Option.format(fact);
    }
    if (text.length() > MOST_CHARACTERS) {
      return text.substring(0, MOST_CHARACTERS) + " ...";
    }
    return text.isEmpty() ? "-" : text;
  }
}
