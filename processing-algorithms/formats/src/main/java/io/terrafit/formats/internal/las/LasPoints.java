package io.terrafit.formats.internal.las;

/** Some consecutive points of a file, with what is read of each. */
record LasPoints(
    double[] xyz, char[] intensities, byte[] classes, byte[] returns, boolean[] withheld) {
  LasPoints(int count) {
    this(
        new double[3 * count],
        new char[count],
        new byte[count],
        new byte[count],
        new boolean[count]);
  }

  int size() {
    return classes.length;
  }

  int classOf(int point) {
    return Byte.toUnsignedInt(classes[point]);
  }
}
