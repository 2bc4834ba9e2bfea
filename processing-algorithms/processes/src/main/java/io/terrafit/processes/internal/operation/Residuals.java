package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Model;
import io.terrafit.core.Samples;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.Survey;
import io.terrafit.processes.internal.output.Features;
import io.terrafit.processes.internal.output.Features.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** The samples as points, with what the model makes of each. */
final class Residuals {
  /** x and y are columns too, since WPS leaves the geometry out of CSV. */
  private static final List<Column> COLUMNS =
      List.of(
          new Column("x", Double.class),
          new Column("y", Double.class),
          new Column("value", Double.class),
          new Column("fit", Double.class),
          new Column("residual", Double.class),
          new Column("error", Double.class),
          new Column("trust", Double.class),
          new Column("discounted", Integer.class));

  private Residuals() {}

  static SimpleFeatureCollection of(Model model, Survey survey, Crs crs, Job job) {
    Samples samples = survey.samples();
    double[] x = samples.xs();
    double[] y = samples.ys();
    double[] fit = ScatteredHeights.heights(model.surface(), x, y, job.silent());
    Optional<double[]> error =
        model.error().map(e -> ScatteredHeights.heights(e, x, y, job.silent()));
    if (!survey.plane().coincidesWith(crs)) {
      survey.plane().to(crs).apply(x, y);
      // The way back from the plane leaves noise in the last digits; this is a tenth of a mm.
      double steps = crs.isGeographic() ? 1e9 : 1e4;
      Arrays.setAll(x, i -> Math.rint(x[i] * steps) / steps);
      Arrays.setAll(y, i -> Math.rint(y[i] * steps) / steps);
    }
    GeometryFactory factory = new GeometryFactory();
    return Features.of(
        "residuals",
        Point.class,
        crs,
        COLUMNS,
        samples.size(),
        i ->
            new Object[] {
              Double.isFinite(x[i]) ? factory.createPoint(new Coordinate(x[i], y[i])) : null,
              Features.orNull(x[i]),
              Features.orNull(y[i]),
              samples.z(i),
              Features.orNull(fit[i]),
              Features.orNull(samples.z(i) - fit[i]),
              error.map(errors -> Features.orNull(errors[i])).orElse(null),
              model.trust(i),
              model.trust(i) < Accounts.LEAST_TRUST ? 1 : 0
            });
  }
}
