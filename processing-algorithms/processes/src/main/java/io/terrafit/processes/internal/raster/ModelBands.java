package io.terrafit.processes.internal.raster;

import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.core.internal.raster.Relief;
import io.terrafit.core.internal.run.SurveyFit;
import io.terrafit.core.internal.spatial.ScatteredHeights;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.input.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The bands of a model on a frame, which share the surface's evaluations. */
public final class ModelBands implements Gridder.Bands {
  private static final List<Band> OF_RELIEF = List.of(Band.SLOPE, Band.ASPECT, Band.CURVATURE);

  private final List<Band> bands;
  private final SurveyFit model;
  private final Survey survey;
  private final FittingPlane.Bearings up;
  private final double step;
  private final boolean needsRelief;
  private final boolean needsHeights;

  public ModelBands(List<Band> bands, SurveyFit model, Survey survey, Frame frame) {
    this.bands = List.copyOf(bands);
    this.model = model;
    this.survey = survey;
    needsRelief = bands.stream().anyMatch(OF_RELIEF::contains);
    needsHeights = needsRelief || bands.contains(Band.SURFACE);
    up = survey.plane().up(frame.crs());
    step = frame.grid().cellHeight() * FrameChoice.unitLength(survey, frame.crs());
  }

  @Override
  public int count() {
    return bands.size();
  }

  @Override
  public double[][] at(double[] x, double[] y) {
    double[] heights = needsHeights ? ScatteredHeights.batch(model.surface(), x, y) : null;
    Relief relief = needsRelief ? relief(x, y, heights) : null;
    IntToDoubleFunction unit =
        i -> survey.plane().metresPerUnit(x[i], y[i]) / survey.metresPerValue();
    double[][] values = new double[bands.size()][];
    for (int band = 0; band < values.length; band++) {
      values[band] =
          switch (bands.get(band)) {
            case SURFACE -> heights;
            case ERROR -> ScatteredHeights.batch(model.error().orElseThrow(), x, y);
            case SLOPE -> each(x, i -> relief.slope(i, unit.applyAsDouble(i)));
            case CURVATURE -> each(x, i -> relief.curvature(i, unit.applyAsDouble(i)));
            case ASPECT -> aspects(relief, up.at(x, y));
          };
    }
    return values;
  }

  private Relief relief(double[] x, double[] y, double[] heights) {
    return survey.plane().isGlobe()
        ? Relief.onGlobe(model.surface(), x, y, heights, step, survey.plane().radius())
        : new Relief(model.surface(), x, y, heights, step);
  }

  private static double[] aspects(Relief relief, double[] bearings) {
    return each(bearings, i -> relief.aspect(i, bearings[i]));
  }

  private static double[] each(double[] alike, IntToDoubleFunction value) {
    double[] values = new double[alike.length];
    Arrays.setAll(values, value);
    return values;
  }
}
