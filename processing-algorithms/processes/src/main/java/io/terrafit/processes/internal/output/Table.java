package io.terrafit.processes.internal.output;

import io.terrafit.processes.internal.output.Features.Column;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A few rows of our own words and numbers; a missing number is null. */
public record Table(List<Column> columns, List<List<Object>> rows) {
  /** Returns each row as a map from the columns' names, for JSON. */
  public List<Map<String, Object>> records() {
    List<Map<String, Object>> records = new ArrayList<>();
    for (List<Object> row : rows) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        fields.put(columns.get(i).name(), row.get(i));
      }
      records.add(fields);
    }
    return records;
  }

  /** Returns the names of the columns and then each row, with its cells spelled. */
  public List<List<String>> lines(Function<Object, String> spelling) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Column::name).toList());
    rows.forEach(row -> lines.add(row.stream().map(spelling).toList()));
    return lines;
  }
}
