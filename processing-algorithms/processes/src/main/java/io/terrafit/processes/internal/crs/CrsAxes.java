package io.terrafit.processes.internal.crs;

import io.terrafit.core.BadInputException;
import java.util.Map;
import java.util.Optional;
import javax.measure.Quantity;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.DefiningConversion;

/** The order and the unit of a coordinate system's axes. */
final class CrsAxes {
  private CrsAxes() {}

  /** Returns a two-dimensional system with east as its first axis. */
  static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem system) {
    if (!Crs.isNorthFirst(system)) {
      return system;
    }
    try {
      Optional<String> code = code(system);
      return code.isPresent() ? CRS.decode(code.get(), true) : swapped(system);
    } catch (FactoryException e) {
      throw new BadInputException(
          e, "The axes of %s cannot be put east first. Reproject the input.", system.getName());
    }
  }

  /** Returns the EPSG code that the system carries, without searching the database. */
  static Optional<String> code(CoordinateReferenceSystem system) {
    return system.getIdentifiers().stream()
        .filter(id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()))
        .map(id -> "EPSG:" + id.getCode())
        .findFirst();
  }

  /** Returns the unit of the first axis in metres, or in radians. */
  static double unit(CoordinateReferenceSystem system) {
    return inSystemUnit(system.getCoordinateSystem().getAxis(0).getUnit());
  }

  /** Returns a unit in metres, or in radians. */
  static <Q extends Quantity<Q>> double inSystemUnit(Unit<Q> unit) {
    return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
  }

  private static CoordinateReferenceSystem swapped(CoordinateReferenceSystem system)
      throws FactoryException {
    CoordinateSystem axes = system.getCoordinateSystem();
    String name = system.getName().getCode();
    if (system instanceof ProjectedCRS projected) {
      return ReferencingFactoryFinder.getCRSFactory(null)
          .createProjectedCRS(
              Map.of(IdentifiedObject.NAME_KEY, name),
              projected.getBaseCRS(),
              new DefiningConversion(name, projected.getConversionFromBase().getParameterValues()),
              new DefaultCartesianCS(name, axes.getAxis(1), axes.getAxis(0)));
    }
    return new DefaultGeographicCRS(
        name,
        ((GeographicCRS) system).getDatum(),
        new DefaultEllipsoidalCS(name, axes.getAxis(1), axes.getAxis(0)));
  }
}
