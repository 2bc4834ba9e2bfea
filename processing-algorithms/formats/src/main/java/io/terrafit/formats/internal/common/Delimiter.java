package io.terrafit.formats.internal.common;

/** What parts the cells of a table, from the least to the most likely to occur by chance. */
public enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  PIPE('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  private final char symbol;

  Delimiter(char symbol) {
    this.symbol = symbol;
  }

  public char symbol() {
    return symbol;
  }
}
