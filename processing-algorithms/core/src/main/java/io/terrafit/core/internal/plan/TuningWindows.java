package io.terrafit.core.internal.plan;

import io.terrafit.core.Job;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.store.PointSource;
import io.terrafit.core.internal.store.SurveySummary;
import io.terrafit.core.internal.validation.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Envelope;

/**
 * Windows spread over a survey, on which it is tuned and its error calibrated.
 *
 * @param samples the windows' points, and the survey's outermost so that the bounds are the same
 * @param windows the boxes that hold them
 */
record TuningWindows(Samples samples, List<Envelope> windows, long surveySize) {
  private static final double SIDE = Validation.WINDOW_SIDE;

  private static final int MOST_WINDOWS = 64;
  private static final int FEWEST_WINDOWS = 4;
  private static final int FEWEST_POINTS = 100;
  private static final int MOST_POINTS = 60_000;

  /** What a window of an even scatter costs, in points. Denser ones cost a little more. */
  private static final double EVEN = Math.pow(SIDE + 2 * Validation.WINDOW_MARGIN, 2);

  private static final double EXTRA_COST = 0.2;

  /** Ground counts by its area, but for no more than this many squares of a spacing a point. */
  private static final double SPARSEST = 10;

  /**
   * Returns the boxes of windows with their margins, of which every beginning is a fair draw from
   * the area.
   */
  static List<Envelope> places(SurveySummary summary) {
    PointList drawn = summary.representatives();
    double[] areas = areasUpTo(summary, drawn);
    SurveyDomain domain = summary.domain();
    double side = SIDE * summary.spacing();
    // A little wider than the survey, so that no point of a lattice lies on a border.
    double width = 1.0001 * domain.width() / Math.max(1, Math.round(domain.width() / side));
    double height = 1.0001 * domain.height() / Math.max(1, Math.round(domain.height() / side));
    List<Envelope> places = new ArrayList<>();
    for (int step = 0; step < 4 * MOST_WINDOWS && places.size() < MOST_WINDOWS; step++) {
      // Golden-ratio steps along the curve leave no large part of the survey out.
      int found =
          Arrays.binarySearch(areas, (0.3 + step * 0.6180339887) % 1 * areas[areas.length - 1]);
      int i = found < 0 ? -found - 1 : found;
      double x = width > 0 ? Math.floor(drawn.x(i) / width) * width : 0;
      double y = height > 0 ? Math.floor(drawn.y(i) / height) * height : 0;
      Envelope box = new Envelope(x, x + width, y, y + height);
      box.expandBy(Validation.WINDOW_MARGIN * summary.spacing());
      if (!places.contains(box)) {
        places.add(box);
      }
    }
    return places;
  }

  /** Reads the first places, as many as cost what so many windows of an even scatter do. */
  static TuningWindows read(SurveySummary summary, PointSource source, int evenWindows) {
    PointList points = new PointList(0);
    List<Envelope> windows = new ArrayList<>();
    double cost = 0;
    for (Envelope place : places(summary)) {
      if (cost >= evenWindows * EVEN && windows.size() >= FEWEST_WINDOWS) {
        break;
      }
      PointList inside = source.within(place);
      if (inside.size() >= FEWEST_POINTS) {
        addNew(inside, windows.stream().filter(place::intersects).toList(), points);
        windows.add(place);
        cost += EVEN + EXTRA_COST * (Math.min(inside.size(), MOST_POINTS) - EVEN);
      }
    }
    addNew(summary.outermost(), windows, points);
    return new TuningWindows(points.toSamples(summary.spacing()), windows, summary.count());
  }

  /** Returns the validation of these samples, perhaps with other weights. */
  Validation validation(Samples weighted, Job job) {
    return Validation.inWindows(weighted, windows, surveySize, job.silent());
  }

  /** Adds the points, or a draw of too many, that earlier windows have not brought already. */
  private static void addNew(PointList more, List<Envelope> earlier, PointList points) {
    Random random = new Random(1);
    for (int i = 0; i < more.size(); i++) {
      boolean wanted = more.size() <= MOST_POINTS || random.nextInt(more.size()) < MOST_POINTS;
      for (Envelope window : earlier) {
        wanted &= !window.contains(more.x(i), more.y(i));
      }
      if (wanted) {
        points.add(more, i);
      }
    }
  }

  /** The step along the curve from one drawn point to the next measures the area it stands for. */
  private static double[] areasUpTo(SurveySummary summary, PointList drawn) {
    long[] keys = summary.domain().keys(drawn);
    double keysAPoint = Math.pow(summary.spacing() / summary.domain().side(SurveyDomain.DEPTH), 2);
    double most = SPARSEST * keysAPoint * summary.count() / keys.length;
    double[] areas = new double[keys.length];
    for (int i = 1; i < keys.length; i++) {
      areas[i] = areas[i - 1] + Math.min(most, keys[i] - keys[i - 1]);
    }
    return areas;
  }
}
