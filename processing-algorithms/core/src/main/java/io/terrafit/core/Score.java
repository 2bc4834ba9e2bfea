package io.terrafit.core;

/**
 * How a method did on held-out points.
 *
 * @param count the number of held-out points
 * @param bias the mean of predicted minus measured
 * @param coverage the share within 1.96 errors, with errors calibrated on other held-out points
 * @param seconds the time spent on tuning and validating the method
 */
public record Score(
    String method,
    int count,
    double rmse,
    double mae,
    double bias,
    double coverage,
    double seconds) {}
