package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Option;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.Clouds;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.output.Features;
import io.terrafit.processes.internal.output.Features.Column;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The points in space at which a mesh's values are wanted, whole and in their order. */
final class MeshProbes {
  static final Option<String> AT_Z =
      Option.text(
          "at-z", "The --at file's field with the third coordinate. Without it: Z, else z.");

  private final Layer layer;
  private final Sites sites;
  private final Optional<double[]> heights;
  private final Crs crs;
  private final Report report;

  MeshProbes(Layer layer, Settings settings, MeshRun run, Job job) {
    this.layer = layer;
    report = run.report();
    heights = Clouds.zField(layer, settings, AT_Z).map(field -> Clouds.column(layer, field, job));
    sites = Sites.read(layer, job);
    layer.notes().forEach(report::note);
    crs = layer.declared().or(run.crs());
    if (crs.isKnown() && !run.crs().isKnown()) {
      report.note("The mesh is taken to have the same coordinates as " + layer.name() + ".");
    }
    crs.mapTo(run.crs()).apply(sites.x(), sites.y());
  }

  /** Returns the places in the mesh's coordinates, with NaN where a row has none. */
  double[] xyz() {
    double[] xyz = new double[3 * sites.size()];
    for (int row = 0; row < sites.size(); row++) {
      xyz[3 * row] = sites.x()[row];
      xyz[3 * row + 1] = sites.y()[row];
      xyz[3 * row + 2] = Double.isNaN(sites.x()[row]) ? Double.NaN : z(row);
    }
    return xyz;
  }

  /** Returns the rows with the values found for them, of which the distance is the last. */
  SimpleFeatureCollection with(Mesh feet, String name) {
    feet.notes().forEach(report::note);
    List<Column> columns = new ArrayList<>();
    layer.fields().forEach(field -> columns.add(new Column(field.name(), field.type())));
    List<double[]> values = new ArrayList<>();
    for (String value : feet.without(Mesh.NORMAL).names()) {
      String free = Column.freeName(value, columns);
      if (!free.equals(value)) {
        report.note("There is a field " + value + " already, so the new one is " + free + ".");
      }
      columns.add(new Column(free, Double.class));
      values.add(feet.values(value));
    }
    account(values.get(values.size() - 1));
    return Features.of(
        name,
        sites.shape(),
        crs,
        columns,
        sites.size(),
        i -> {
          List<Object> row = new ArrayList<>();
          row.add(sites.geometry(i, PlaceMap.IDENTITY));
          row.addAll(Arrays.asList(sites.attributes().get(i)));
          values.forEach(column -> row.add(Features.orNull(column[i])));
          return row.toArray();
        });
  }

  private double z(int row) {
    return heights
        .map(z -> z[row])
        .orElseGet(() -> sites.geometries().get(row).getCoordinate().getZ());
  }

  private void account(double... distances) {
    DoubleSummaryStatistics found =
        Arrays.stream(distances).filter(Double::isFinite).summaryStatistics();
    long empty = distances.length - found.getCount();
    double farthest = Math.max(0, found.getMax());
    report.put(
        "points", Json.object("read", distances.length, "empty", empty, "farthest", farthest));
    report.say(
        "Points",
        "%s: %s read, %,d left empty; the farthest is %s from the surface",
        layer.name(),
        Report.count(distances.length, "row"),
        empty,
        Report.figure(farthest));
  }
}
