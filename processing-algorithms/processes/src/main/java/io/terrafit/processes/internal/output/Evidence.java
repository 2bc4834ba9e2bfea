package io.terrafit.processes.internal.output;

import io.terrafit.core.Model;
import io.terrafit.core.Samples;
import io.terrafit.processes.internal.crs.FittingPlane;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * What a report can draw besides the results: the samples, and the model if one was fitted.
 *
 * @param count the points in the survey, of which the samples may be a random few
 * @param discounted tells which samples the robust fit has discounted
 */
public record Evidence(
    Samples samples,
    long count,
    FittingPlane plane,
    Optional<Model> model,
    IntPredicate discounted) {}
