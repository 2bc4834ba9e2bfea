package io.terrafit.cli.internal.style;

import java.util.Arrays;
import java.util.Locale;

/** Colour ramps that are ordered by lightness, so that they read without hue and in grey print. */
public enum Ramp {
  /** Viridis, by Nathaniel Smith, Stefan van der Walt and Eric Firing. */
  SURFACE("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"),
  /** Cynthia Brewer's YlOrBr. */
  ERROR("ffffe5 fff7bc fee390 fec34f fe9829 eb6f14 cb4b02 983404 662506"),
  /** Cynthia Brewer's RdBu, blue for negative. */
  SIGNED("053061 2a71b2 6bacd1 c2ddec f7f6f6 fbccb4 e48066 ba2832 67001f");

  /** The number of evenly spaced colours that define each ramp. */
  public static final int STOPS = 9;

  private final int[] colours;

  Ramp(String colours) {
    this.colours =
        Arrays.stream(colours.split(" ")).mapToInt(c -> Integer.parseInt(c, 16)).toArray();
  }

  /** Returns how far along the ramp a stop lies. */
  public static double share(int stop) {
    return stop / (STOPS - 1.0);
  }

  /** Returns the colour from 0 to 1 along the ramp, as 0xRRGGBB. */
  public int rgb(double share) {
    double place = Math.max(0, Math.min(1, share)) * (STOPS - 1);
    int stop = Math.min((int) place, STOPS - 2);
    return mix(colours[stop], colours[stop + 1], place - stop);
  }

  /** Returns the colour that lies a share of the way from one to another. */
  public static int mix(int first, int second, double share) {
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = first >> shift & 0xff;
      rgb |= (int) Math.round(from + share * ((second >> shift & 0xff) - from)) << shift;
    }
    return rgb;
  }

  /** Spells a colour as #rrggbb. */
  public String hex(double share) {
    return String.format(Locale.ROOT, "#%06x", rgb(share));
  }
}
