package io.terrafit.formats.internal.common;

/** What parts a number's whole digits from its fraction. The other mark may group thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
