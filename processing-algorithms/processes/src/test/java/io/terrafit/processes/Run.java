package io.terrafit.processes;

import java.awt.image.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.Position2D;
import org.geotools.process.Processors;

/** The results of a process that was called as a host calls it. */
record Run(Map<String, Object> results) {
  static final double NODATA = -Float.MAX_VALUE;

  /** A fit with nothing to tune, which passes through the data and reproduces planes. */
  private static final Map<String, Object> QUICK =
      Map.of("method", "hermite", "hermite-derivatives", "natural", "no-error", true);

  /** Runs Fit quickly; the further inputs are names and values in turn. */
  static Run fit(Object data, Object... inputs) {
    return quick("Fit", data, inputs);
  }

  /** Returns the value that Predict gives at each point. */
  static double[] predict(Object data, SimpleFeatureCollection at, Object... inputs) {
    List<Object> all = new ArrayList<>(List.of("at", at));
    all.addAll(Arrays.asList(inputs));
    return quick("Predict", data, all.toArray()).rows("predictions").stream()
        .mapToDouble(row -> (Double) row.getAttribute("fit"))
        .toArray();
  }

  static Run quick(String id, Object data, Object... inputs) {
    Map<String, Object> all = new HashMap<>(QUICK);
    all.put("data", data);
    for (int i = 0; i < inputs.length; i += 2) {
      all.put((String) inputs[i], inputs[i + 1]);
    }
    return of(id, all, null);
  }

  static Run of(String id, Map<String, Object> inputs, ProgressListener listener) {
    return new Run(
        Processors.createProcess(new NameImpl("terrafit", id)).execute(inputs, listener));
  }

  GridCoverage2D coverage(String name) {
    return (GridCoverage2D) results.get(name);
  }

  /** Returns the surface's cell at a place. */
  double at(double x, double y) {
    return at("surface", x, y);
  }

  double at(String name, double x, double y) {
    return coverage(name).evaluate(new Position2D(x, y).getDirectPosition(), new double[1])[0];
  }

  double[] cells(String name) {
    Raster raster = coverage(name).getRenderedImage().getData();
    return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (double[]) null);
  }

  List<SimpleFeature> rows(String name) {
    List<SimpleFeature> rows = new ArrayList<>();
    try (SimpleFeatureIterator features =
        ((SimpleFeatureCollection) results.get(name)).features()) {
      while (features.hasNext()) {
        rows.add(features.next());
      }
    }
    return rows;
  }

  /** Returns the report on one line. */
  String report() {
    return ((String) results.get("report")).replaceAll("\\s+", " ");
  }
}
