package io.terrafit.formats.internal.crs;

import io.terrafit.processes.internal.crs.Wgs84;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;

/**
 * Finds the EPSG entry behind WKT without codes, such as ESRI's. That WKT has no datum shift, so a
 * reprojection without the entry could be off by hundreds of metres. GeoTools' own search takes ten
 * seconds and misses ESRI's names. Here names only propose, and the numbers decide.
 */
final class EpsgMatcher {
  private static final Pattern UTM = Pattern.compile("(?i)UTM.zone.(\\d{1,2})([NS])");
  private static final int CANDIDATES = 12;
  private static final double SAME_AXIS = 0.01;

  /**
   * Wide enough for the rounded parameters of an oblique projection; too tight for a wrong foot.
   */
  private static final double SAME_PLACE = 0.1;

  private EpsgMatcher() {}

  /** Returns the equal EPSG CRS, else the CRS on the EPSG datum, else the CRS as it is. */
  static CoordinateReferenceSystem identify(CoordinateReferenceSystem crs) throws FactoryException {
    GeographicCRS base = crs instanceof ProjectedCRS p ? p.getBaseCRS() : asGeographic(crs);
    GeodeticDatum datum = base.getDatum();
    boolean wgs84 = EpsgNames.key(datum.getName().getCode()).matches("wgs84|worldgeodeticsystem84");
    if (wgs84 && crs instanceof ProjectedCRS projected) {
      Optional<CoordinateReferenceSystem> zone = utmZone(projected);
      if (zone.isPresent()) {
        return zone.get();
      }
    } else if (datum instanceof DefaultGeodeticDatum own
        && own.getBursaWolfParameters().length > 0
        && !wgs84) {
      return crs;
    }
    for (int code :
        wgs84
            ? List.of(Wgs84.LON_LAT)
            : EpsgNames.geographic(base.getName().getCode(), datum.getName().getCode())) {
      if (CrsText.of(code).system().orElseThrow() instanceof GeographicCRS known
          && sameFigure(base, known)) {
        return crs instanceof ProjectedCRS projected ? onBase(projected, known, code) : known;
      }
    }
    return crs;
  }

  private static GeographicCRS asGeographic(CoordinateReferenceSystem crs) throws FactoryException {
    if (crs instanceof GeographicCRS geographic) {
      return geographic;
    }
    throw new FactoryException("Neither projected nor geographic");
  }

  private static Optional<CoordinateReferenceSystem> utmZone(ProjectedCRS crs)
      throws FactoryException {
    Matcher name = UTM.matcher(crs.getName().getCode());
    if (!name.find()) {
      return Optional.empty();
    }
    int code =
        (name.group(2).equalsIgnoreCase("N") ? 32_600 : 32_700) + Integer.parseInt(name.group(1));
    return Wgs84.isUtm(code) ? ifSame(crs, code) : Optional.empty();
  }

  private static CoordinateReferenceSystem onBase(
      ProjectedCRS crs, GeographicCRS base, int baseCode) throws FactoryException {
    Optional<CoordinateReferenceSystem> same =
        EpsgNames.projectedOn(baseCode, crs.getName().getCode()).stream()
            .limit(CANDIDATES)
            .flatMap(code -> ifSame(crs, code).stream())
            .findFirst();
    if (same.isPresent()) {
      return same.get();
    }
    String wkt = CrsText.wkt(crs);
    return CRS.parseWKT(wkt.replace(datumOf(wkt), datumOf(CrsText.wkt(base))));
  }

  private static String datumOf(String wkt) {
    return WktDialects.element(wkt, "DATUM").orElseThrow();
  }

  private static Optional<CoordinateReferenceSystem> ifSame(ProjectedCRS crs, int code) {
    try {
      return CrsText.of(code).system().orElseThrow() instanceof ProjectedCRS known
              && sameFigure(crs.getBaseCRS(), known.getBaseCRS())
              && sameProjection(crs, known)
          ? Optional.of(known)
          : Optional.empty();
    } catch (FactoryException | TransformException e) {
      return Optional.empty();
    }
  }

  private static boolean sameFigure(GeographicCRS a, GeographicCRS b) {
    Ellipsoid first = a.getDatum().getEllipsoid();
    Ellipsoid second = b.getDatum().getEllipsoid();
    double meridians =
        a.getDatum().getPrimeMeridian().getGreenwichLongitude()
            - b.getDatum().getPrimeMeridian().getGreenwichLongitude();
    return Math.abs(first.getSemiMajorAxis() - second.getSemiMajorAxis()) < SAME_AXIS
        && Math.abs(first.getSemiMinorAxis() - second.getSemiMinorAxis()) < SAME_AXIS
        && Math.abs(meridians) < 1e-7
        && CRS.getAxisOrder(a) == CRS.getAxisOrder(b);
  }

  /** Compares the two where the first has its false origin, and some way from there. */
  private static boolean sameProjection(ProjectedCRS a, ProjectedCRS b) throws TransformException {
    double east =
        a.getConversionFromBase().getParameterValues().parameter("false_easting").doubleValue();
    double north =
        a.getConversionFromBase().getParameterValues().parameter("false_northing").doubleValue();
    double[] places = {east - 2e4, north - 3e4, east - 9e4, north - 9e4, east + 3e4, north - 8e4};
    MathTransform first = a.getConversionFromBase().getMathTransform();
    first.inverse().transform(places, 0, places, 0, 3);
    double[] byFirst = new double[places.length];
    double[] bySecond = new double[places.length];
    first.transform(places, 0, byFirst, 0, 3);
    b.getConversionFromBase().getMathTransform().transform(places, 0, bySecond, 0, 3);
    return IntStream.range(0, places.length)
        .allMatch(i -> Math.abs(byFirst[i] - bySecond[i]) < SAME_PLACE);
  }
}
