package io.terrafit.core.internal.method.wqisa;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.wqisa.WqisaSpline.Interval;
import io.terrafit.core.wqisa.WqisaSpline.Measures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A spline of x and y. */
record SplineSurface(FittedSpline fit) implements FittedSurface {
  @Override
  public double heightAt(double x, double y) {
    return fit.valueAt(x, y);
  }

  @Override
  public void heightsAt(double[] x, double[] y, double[] heights) {
    SplineSpace.Basis basis = fit.spline().space().basis();
    for (int i = 0; i < heights.length; i++) {
      heights[i] = fit.spline().value(basis.at(x[i], y[i]));
    }
  }

  @Override
  public Map<String, Object> details() {
    SplineSpace space = fit.spline().space();
    Interval bounds = fit.bounds();
    Measures measures = fit.measures();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("coefficients", List.of(space.axis(0).size(), space.axis(1).size()));
    details.put("bounds", List.of(bounds.low(), bounds.high()));
    details.put("emptyWindows", fit.estimate().widened());
    details.put("noise", fit.noise());
    details.put("meanSquaredError", measures.meanSquaredError());
    details.put("meanAbsoluteError", measures.meanAbsoluteError());
    details.put("hausdorff", measures.hausdorff());
    details.put("jaccard", measures.jaccard());
    return details;
  }

  @Override
  public List<String> notes() {
    int widened = fit.estimate().widened();
    return widened == 0
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "%,d of %,d spline coefficients had no point within the radius and took the %d"
                    + " nearest instead.",
                widened,
                fit.spline().space().size(),
                WeightWindow.STAND_INS));
  }
}
