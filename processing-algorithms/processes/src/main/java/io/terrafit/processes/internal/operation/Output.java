package io.terrafit.processes.internal.operation;

import io.terrafit.core.Option;
import java.util.Optional;

/**
 * Something that an operation can give.
 *
 * @param unless a flag that leaves it out
 */
public record Output(
    String name, Kind kind, Delivery delivery, String help, Optional<Option<Boolean>> unless) {

  /** The report, which every operation has. */
  public static final Output REPORT =
      new Output(
          "report",
          Kind.REPORT,
          Delivery.ON_REQUEST,
          "The counts, scores, notes and every effective parameter.");

  public Output(String name, Kind kind, Delivery delivery, String help) {
    this(name, kind, delivery, help, Optional.empty());
  }

  /** What an output holds. */
  public enum Kind {
    RASTER,
    FEATURES,
    MESH,
    TABLE,
    REPORT
  }

  /** When an output is made, and how the command line names its file. */
  public enum Delivery {
    /** By default; its file is {@code -o}. */
    MAIN,
    /** By default; beside {@code S.tif} it is {@code S.name.tif}. */
    BESIDE,
    /** If asked for; its file is {@code --name}. */
    ON_REQUEST
  }
}
