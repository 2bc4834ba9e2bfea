package io.terrafit.core.internal.method.loop;

import io.terrafit.core.Job;
import io.terrafit.core.internal.numeric.Convergence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A Loop function through values at the sites of a net, as its last number, and what is reported of
 * it.
 */
record SiteInterpolant(Inversion inversion, Map<String, Object> details, List<String> notes) {
  /**
   * The step at which the solver stops, relative to the largest distance from the trend. The
   * largest steps lie far from the sites; among them some thousandths of this are left.
   */
  static final double TOLERANCE = 1e-4;

  /** Minimizes the bending energy of a plate that is softened about steep pairs. */
  static SiteInterpolant through(
      SiteNet net, double[] values, SteepPairs steep, boolean onALine, double tolerance, Job job) {
    double[] stiffness = steep.stiffness(net.surface(), net.vertexOfSite());
    Inversion inversion = new Inversion(net.domain(), net.surface());
    double[] control = new double[stiffness.length];
    Job setup = job.stage("assembling", 0.25, 0.55);
    Convergence convergence =
        new FairInterpolation(inversion, net.sites(), v -> stiffness[v], onALine ? 1 : 0, setup)
            .solve(values, control, tolerance, job.stage("solving", 0.55, 1))
            .require();
    job.progress(1);
    Map<String, Object> details = net.details(convergence, Map.of("steepPairs", steep.count()));
    return new SiteInterpolant(
        inversion.with(control), details, List.copyOf(notes(onALine, steep, net)));
  }

  private static List<String> notes(boolean onALine, SteepPairs steep, SiteNet net) {
    List<String> notes = new ArrayList<>();
    if (onALine) {
      notes.add("The samples lie on or very near one line, so the slope across it is unknown.");
    }
    if (steep.count() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%d %s of samples much closer than the spacing %s by up to %.3g. The surface passes"
                  + " through both of a pair and bends sharply there to avoid a spike. If the"
                  + " difference is noise, a smoothing method suits the data better.",
              steep.count(),
              steep.count() == 1 ? "pair" : "pairs",
              steep.count() == 1 ? "differs" : "differ",
              steep.largestStep()));
    }
    if (net.foldsMended() > 0) {
      notes.add("The mesh folded over itself and was refined further until it no longer did.");
    }
    return notes;
  }
}
