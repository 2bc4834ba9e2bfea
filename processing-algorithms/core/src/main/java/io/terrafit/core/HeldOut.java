package io.terrafit.core;

/**
 * What cross-validation saw of a model.
 *
 * @param design what was held out, such as "single points" or "whole contours"
 * @param residuals measured minus predicted
 * @param errors the standard error for each residual, calibrated without it
 */
public record HeldOut(String design, double[] residuals, double[] errors) {}
