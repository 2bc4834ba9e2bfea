package io.terrafit.formats.internal.crs;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.geotools.util.factory.Hints;

/** Looks loosely spelled names up in the EPSG database. */
final class EpsgNames {
  private static final String GEOGRAPHIC =
      """
      SELECT c.coord_ref_sys_code, n.name FROM epsg_coordinatereferencesystem c JOIN (
        SELECT datum_code AS code, datum_name AS name FROM epsg_datum
        UNION SELECT object_code, alias FROM epsg_alias WHERE object_table_name = 'epsg_datum'
        UNION SELECT datum_code, coord_ref_sys_name FROM epsg_coordinatereferencesystem
          WHERE datum_code IS NOT NULL
      ) n ON n.code = c.datum_code
      WHERE c.coord_ref_sys_kind = ? AND c.deprecated = 0
      ORDER BY CASE WHEN n.name = c.coord_ref_sys_name THEN 0 ELSE 1 END, c.coord_ref_sys_code
      """;
  private static final String PROJECTED =
      """
      SELECT coord_ref_sys_code, coord_ref_sys_name FROM epsg_coordinatereferencesystem
      WHERE base_crs_code = ? AND deprecated = 0 ORDER BY 1
      """;

  private EpsgNames() {}

  /** Reduces the spellings of a datum to one: D_ETRS_1989 and ETRS89 both give etrs89. */
  static String key(String name) {
    return String.join("", words(name.replaceFirst("^(D|GCS)_", "")));
  }

  /** Returns the codes of the geographic CRSs that have this name, then those on that datum. */
  static List<Integer> geographic(String name, String datum) throws FactoryException {
    List<String> keys = List.of(key(name), key(datum));
    return query(GEOGRAPHIC, "geographic 2D").stream()
        .filter(entry -> keys.contains(key(entry.name())))
        .map(Entry::code)
        .distinct()
        .toList();
  }

  /** Returns the codes of the projected CRSs on a geographic one, the closest names first. */
  static List<Integer> projectedOn(int base, String name) throws FactoryException {
    List<String> wanted = words(name);
    return query(PROJECTED, base).stream()
        .sorted(Comparator.comparingDouble(entry -> -likeness(wanted, words(entry.name()))))
        .map(Entry::code)
        .toList();
  }

  private static double likeness(List<String> wanted, List<String> words) {
    return words.stream().mapToDouble(word -> wanted.contains(word) ? 1 : -0.1).sum();
  }

  private static List<String> words(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT).split("[^a-z0-9+]+|(?<=[a-z]{2})(?=\\d)"))
        .map(word -> word.length() == 4 && word.startsWith("19") ? word.substring(2) : word)
        .filter(word -> !List.of("", "datum", "ensemble", "v1").contains(word))
        .toList();
  }

  private static List<Entry> query(String sql, Object argument) throws FactoryException {
    // Under forceXY, the default hints would hide the database's own factory.

    ThreadedEpsgFactory factory =
        ReferencingFactoryFinder.getCRSAuthorityFactories(
                new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false))
            .stream()
            .filter(ThreadedEpsgFactory.class::isInstance)
            .map(ThreadedEpsgFactory.class::cast)
            .findFirst()
            .orElseThrow(() -> new FactoryException("No EPSG database"));
    try (Connection connection = factory.getDataSource().getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setObject(1, argument);
      List<Entry> entries = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          entries.add(new Entry(rows.getInt(1), rows.getString(2)));
        }
      }
      return entries;
    } catch (SQLException e) {
      throw new FactoryException(e);
    }
  }

  private record Entry(int code, String name) {}
}
