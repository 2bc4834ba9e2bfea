package io.terrafit.geoserver;

import io.terrafit.testing.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Query;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.filter.function.EnvFunction;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;

/** The transformation of a shipped style, applied with the calls that a renderer makes. */
record Style(RenderingTransformation transformation) {
  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

  static Xml file(String name) {
    return Xml.read(TestData.root().resolve("styles/geoserver/" + name + ".sld"));
  }

  /** Loads a style, with parameters set or replaced by names and values in turn. */
  static Style of(String name, String... changes) {
    Xml function = file(name).first("Transformation").children().get(0);
    Map<String, Expression> parameters = new LinkedHashMap<>();
    function.children().forEach(p -> parameters.put(p.first("Literal").text(), expression(p)));
    for (int i = 0; i < changes.length; i += 2) {
      parameters.put(
          changes[i],
          FILTERS.function(
              "parameter", FILTERS.literal(changes[i]), FILTERS.literal(changes[i + 1])));
    }
    String[] id = function.attribute("name").split(":");
    return new Style(
        (RenderingTransformation)
            FILTERS.function(
                new NameImpl(id[0], id[1]), parameters.values().toArray(Expression[]::new)));
  }

  /** Returns the query for the layer, in place of one for the map's box, in 2D, without fields. */
  Query query(ReferencedEnvelope map) {
    Query rendering = new Query(null, FILTERS.bbox(FILTERS.property("the_geom"), map), "the_geom");
    rendering.setHints(new Hints(Hints.FEATURE_2D, true));
    Query inverted =
        transformation.invertQuery(
            rendering, new GridGeometry2D(new GridEnvelope2D(0, 0, 1, 1), map));
    return DataUtilities.mixQueries(Query.ALL, inverted, null);
  }

  GridCoverage2D draw(
      SimpleFeatureCollection layer, ReferencedEnvelope map, int width, int height) {
    EnvFunction.setLocalValues(Map.of("wms_bbox", map, "wms_width", width, "wms_height", height));
    try {
      return (GridCoverage2D)
          transformation.evaluate(DataUtilities.source(layer).getFeatures(query(map)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      EnvFunction.clearLocalValues();
    }
  }

  private static Expression expression(Xml node) {
    if (node.element().getLocalName().equals("Literal")) {
      return FILTERS.literal(node.text());
    }
    List<Expression> arguments = node.children().stream().map(Style::expression).toList();
    return FILTERS.function(node.attribute("name"), arguments.toArray(Expression[]::new));
  }
}
