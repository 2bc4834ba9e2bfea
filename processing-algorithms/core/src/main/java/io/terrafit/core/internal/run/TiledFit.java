package io.terrafit.core.internal.run;

import io.terrafit.core.Job;
import io.terrafit.core.Model;
import io.terrafit.core.Robust;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.CoreAccess;
import io.terrafit.core.internal.data.SurveyDomain;
import io.terrafit.core.internal.outlier.Outliers;
import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.store.PointStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A large survey on one machine, as a {@link Model}. */
public record TiledFit(PointStore cloud, RegionFitter tiles, Findings findings) {
  /** Tunes now, and fits each tile when it is asked for, on the same job. */
  public static TiledFit lazy(PointStore cloud, Settings settings, Job job) {
    Planner.Planned planned = new Planner(cloud.summary(), cloud, settings, job).plan();
    return new TiledFit(cloud, new RegionFitter(planned.plan(), cloud, job), planned.findings());
  }

  /** Fits all the tiles of samples in memory. */
  public static Model whole(Samples samples, Settings settings, Job job) {
    PointStore cloud =
        PointStore.of(samples, TileRule.heavyCount(settings), job.stage("sorting", 0, 0.1));
    Planner.Planned planned =
        new Planner(cloud.summary(), cloud, settings, job.stage("tuning", 0.1, 0.4)).plan();
    RegionFitter tiles = RegionFitter.whole(planned.plan(), cloud, job.stage("fitting", 0.4, 1));
    TiledFit fit = new TiledFit(cloud, tiles, planned.findings());
    return fit.model(samples, fit.notes());
  }

  /** Returns the model, whose {@link Model#trust} counts these of the survey's samples. */
  public Model model(Samples samples, List<String> notes) {
    SurveyDomain domain = cloud.summary().domain();
    PlacedSurface surface =
        new PlacedSurface(
            tiles.localSurface(),
            domain.origin(),
            () -> cloud.within(domain.bounds()).toSamples(cloud.summary().spacing()),
            Map.of("tiles", tiles.plan().tiling().tiles().size()),
            notes);
    return CoreAccess.get()
        .model(surface, tiles.error(), findings, i -> tiles.trust(samples.x(i), samples.y(i)));
  }

  /** Returns what the user should know about the tiles fitted so far. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (findings.settings().get(Terrafit.ROBUST) == Robust.ON) {
      notes.add(Outliers.note(tiles.statistics().discounted(), cloud.summary().count()));
    }
    notes.addAll(tiles.statistics().notes());
    return notes;
  }
}
