package io.terrafit.processes.internal.input;

import static io.terrafit.processes.internal.input.InputOptions.DIP;
import static io.terrafit.processes.internal.input.InputOptions.DIP_DIRECTION;
import static io.terrafit.processes.internal.input.InputOptions.DZDX;
import static io.terrafit.processes.internal.input.InputOptions.DZDY;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.FittingPlane;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns measured gradients into rises along the axes of the fitting plane.
 *
 * @param fields the two options that name the gradient's fields, or none
 */
record Gradients(List<Option<String>> fields) {
  private static final List<Option<String>> RISES = List.of(DZDX, DZDY);
  private static final List<Option<String>> DIPS = List.of(DIP, DIP_DIRECTION);

  static Gradients of(Settings settings) {
    List<Option<String>> given =
        Stream.concat(RISES.stream(), DIPS.stream()).filter(settings::has).toList();
    if (!given.isEmpty() && !given.equals(RISES) && !given.equals(DIPS)) {
      throw new BadInputException(
          "Gradients need either both --dzdx and --dzdy, or both --dip and --dip-direction.");
    }
    return new Gradients(given);
  }

  /**
   * Returns points that lie in the plane with their gradients converted, or without if they have
   * none.
   */
  PointTable turned(PointTable raw, LayerFrame frame) {
    if (!raw.has(PointTable.DZDX)) {
      return raw.without(PointTable.DZDY);
    }
    PointTable points = raw.with(PointTable.DZDY, raw.column(PointTable.DZDY));
    if (fields.equals(DIPS)) {
      dipsToRises(points, frame);
      turnFromNorth(points, frame.plane());
    } else if (frame.crs().isGeographic()) {
      turnFromNorth(points, frame.plane());
    } else if (!frame.plane().coincidesWith(frame.crs())) {
      chain(points, frame.plane().to(frame.crs()));
    }
    double[] dzdx = points.column(PointTable.DZDX);
    double[] dzdy = points.column(PointTable.DZDY);
    IntPredicate known = i -> Double.isFinite(dzdx[i] + dzdy[i]);
    return IntStream.range(0, points.size()).noneMatch(known)
        ? points.without(PointTable.DZDX, PointTable.DZDY)
        : points
            .with(PointTable.DZDX, i -> known.test(i) ? frame.factor() * dzdx[i] : Double.NaN)
            .with(PointTable.DZDY, i -> known.test(i) ? frame.factor() * dzdy[i] : Double.NaN);
  }

  /** Gives the rise per metre east and north. A vertical bed has none: it is no height field. */
  private static void dipsToRises(PointTable points, LayerFrame frame) {
    double[] first = points.column(PointTable.DZDX);
    double[] second = points.column(PointTable.DZDY);
    for (int i = 0; i < points.size(); i++) {
      double dip = first[i];
      if (dip < 0 || dip > 90) {
        throw new BadInputException(
            "%s has a dip of %s, but dips lie from 0 to 90 degrees. Check --dip, or declare the"
                + " value with --nodata.",
            frame.name(), Option.format(dip));
      }
      double fall = dip == 90 ? Double.NaN : Math.tan(Math.toRadians(dip)) / frame.metresPerValue();
      double direction = dip == 0 ? 0 : Math.toRadians(second[i]); // a level bed needs none
      first[i] = -fall * Math.sin(direction);
      second[i] = -fall * Math.cos(direction);
    }
  }

  private static void turnFromNorth(PointTable points, FittingPlane plane) {
    double[] first = points.column(PointTable.DZDX);
    double[] second = points.column(PointTable.DZDY);
    double[] north = plane.north().at(points.column(PointTable.X), points.column(PointTable.Y));
    for (int i = 0; i < points.size(); i++) {
      double metres = plane.metresPerUnit(points.x(i), points.y(i));
      double eastward = first[i] * metres;
      double northward = second[i] * metres;
      first[i] = eastward * Math.cos(north[i]) + northward * Math.sin(north[i]);
      second[i] = northward * Math.cos(north[i]) - eastward * Math.sin(north[i]);
    }
  }

  /** Applies the chain rule, with the map's derivatives taken over one unit of the plane. */
  private static void chain(PointTable points, PlaceMap toSource) {
    double[] first = points.column(PointTable.DZDX);
    double[] second = points.column(PointTable.DZDY);
    double[][] here = image(points, 0, 0, toSource);
    double[][] alongX = image(points, 1, 0, toSource);
    double[][] alongY = image(points, 0, 1, toSource);
    for (int i = 0; i < points.size(); i++) {
      double dzdx = first[i];
      double dzdy = second[i];
      first[i] = dzdx * (alongX[0][i] - here[0][i]) + dzdy * (alongX[1][i] - here[1][i]);
      second[i] = dzdx * (alongY[0][i] - here[0][i]) + dzdy * (alongY[1][i] - here[1][i]);
    }
  }

  private static double[][] image(PointTable points, double dx, double dy, PlaceMap map) {
    double[] x = Arrays.stream(points.column(PointTable.X)).map(value -> value + dx).toArray();
    double[] y = Arrays.stream(points.column(PointTable.Y)).map(value -> value + dy).toArray();
    map.apply(x, y);
    return new double[][] {x, y};
  }

  /**
   * A layer's name, system and unit of heights, what turns that into the survey's, and the plane
   * that its gradients go to.
   */
  record LayerFrame(
      String name, Crs crs, double metresPerValue, double factor, FittingPlane plane) {}
}
