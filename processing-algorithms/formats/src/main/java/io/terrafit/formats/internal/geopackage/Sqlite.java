package io.terrafit.formats.internal.geopackage;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** Connections and quoting. */
final class Sqlite {
  private Sqlite() {}

  /** Opens an existing file. One to write is new and is discarded on failure, so has no journal. */
  static Connection open(Path file, boolean write) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(!write);
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    if (write) {
      config.setJournalMode(SQLiteConfig.JournalMode.OFF);
      config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
      config.setGetGeneratedKeys(false);
    }
    // As a URI, a name may hold ? and #.
    return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri().toASCIIString());
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Returns all the rows of a small query, as text. */
  static List<List<String>> query(Connection db, String sql, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      bind(statement, arguments);
      List<List<String>> table = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            row.add(Objects.requireNonNullElse(rows.getString(i), ""));
          }
          table.add(row);
        }
      }
      return table;
    }
  }

  static void execute(Connection db, String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      bind(statement, arguments);
      statement.execute();
    }
  }

  static void bind(PreparedStatement statement, Object... arguments) throws SQLException {
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
  }
}
