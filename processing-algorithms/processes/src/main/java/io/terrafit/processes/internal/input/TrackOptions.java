package io.terrafit.processes.internal.input;

import io.terrafit.core.Option;

/** The options that say how points become tracks and profiles. */
public final class TrackOptions {
  public static final Option<String> ALONG =
      Option.text(
          "along",
          "A field of times or distances that puts points in order. Without it: the order of the"
              + " rows, or x in a profile.");
  public static final Option<String> TRACK_FIELD =
      Option.text("track-field", "A field that tells the points of several curves apart.");
  public static final Option<Boolean> PROFILE =
      Option.flag("profile", "Fits y, or the value, against distance, and writes it as a table.");
  public static final Option<String> VALUE =
      Option.text("value", "The field with a profile's values. Without it: y.");

  private TrackOptions() {}
}
