package io.terrafit.core.internal.spi;

/**
 * The thresholds by which Terrafit decides what it is not told, each with its reason. Numerical
 * tolerances, and the constants that define a method, stand with their algorithms.
 */
public final class SelectionPolicy {
  // Tiles

  /** A tile of this many points takes about 100 MB to fit; up to twice as many are one tile. */
  public static final int TILE_POINTS = 125_000;

  /** Triangles follow lines, and take about this many times the memory of splines. */
  public static final int LINE_TILE_DIVISOR = 4;

  /** So many windows of a tiled survey tune it; more changed no choice. */
  public static final int TUNING_WINDOWS = 10;

  /** A larger survey has more kinds of ground, so its error gets a window for so many points. */
  public static final int POINTS_A_WINDOW = 50_000;

  /** With fewer windows coverage varied by several points, and more only took longer. */
  public static final int FEWEST_ERROR_WINDOWS = 16;

  public static final int MOST_ERROR_WINDOWS = 40;

  // Model selection

  /** With fewer samples, chance would decide between the methods. */
  public static final int FEWEST_FOR_SELECTION = 30;

  /** Passing through more samples than these takes more time and memory than it can gain. */
  public static final int MOST_INTERPOLATED = 100_000;

  /**
   * A method that seldom wins is first screened on folds with this many training samples in all.
   */
  public static final int SCREENING_SAMPLES = 2000;

  /** It is validated in full only if its error there is under this share of the best. */
  public static final double SCREENING_MARGIN = 0.99;

  /** If one method through the points is this far behind, the data is too noisy for the other. */
  public static final double TOO_NOISY_TO_INTERPOLATE = 1.02;

  /** A blend takes the time of two methods, so it must have under this share of the best error. */
  public static final double BLEND_MARGIN = 0.998;

  /** A slower method must gain 1 % for each so many points, times its cost: some five seconds. */
  public static final double COST_A_PERCENT = 800_000;

  /** A gain of this many percent is worth any wait. */
  public static final double WORTH_ANY_WAIT = 10;

  /** A lead of so many standard errors is not chance. */
  public static final double CLEAR_LEAD = 2;

  // Least squares

  /**
   * A held-out contour leaves twice the gap that a cell has, and so about twice the miss. Blur at
   * the lines themselves, which held-out error hardly sees, therefore counts double. On tracks that
   * blur would be mixed up with their noise.
   */
  public static final double CONTOUR_MISFIT_WEIGHT = 2;

  private SelectionPolicy() {}
}
