package io.terrafit.core.internal.run;

import io.terrafit.core.Job;
import io.terrafit.core.Model;
import io.terrafit.core.Robust;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.CoreAccess;
import io.terrafit.core.internal.data.Domain;
import io.terrafit.core.internal.outlier.Blunders;
import io.terrafit.core.internal.plan.Findings;
import io.terrafit.core.internal.plan.Planner;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.store.SortedCloud;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A large survey on one machine, as a {@link Model}. */
public record TiledFit(SortedCloud cloud, Tiles tiles, Findings findings) {
  /** Tunes now, and fits each tile when it is asked for, on the same job. */
  public static TiledFit lazy(SortedCloud cloud, Settings settings, Job job) {
    Planner.Planned planned = new Planner(cloud.census(), cloud, settings, job).plan();
    return new TiledFit(cloud, new Tiles(planned.plan(), cloud, job), planned.findings());
  }

  /** Fits all the tiles of samples in memory. */
  public static Model whole(Samples samples, Settings settings, Job job) {
    SortedCloud cloud =
        SortedCloud.of(samples, TileRule.heavyCount(settings), job.stage("sorting", 0, 0.1));
    Planner.Planned planned =
        new Planner(cloud.census(), cloud, settings, job.stage("tuning", 0.1, 0.4)).plan();
    Tiles tiles = Tiles.whole(planned.plan(), cloud, job.stage("fitting", 0.4, 1));
    TiledFit fit = new TiledFit(cloud, tiles, planned.findings());
    return fit.model(samples, fit.notes());
  }

  /** Returns the model, whose {@link Model#trust} counts these of the survey's samples. */
  public Model model(Samples samples, List<String> notes) {
    Domain domain = cloud.census().domain();
    PlacedSurface surface =
        new PlacedSurface(
            tiles.localSurface(),
            domain.origin(),
            () -> cloud.within(domain.bounds()).toSamples(cloud.census().spacing()),
            Map.of("tiles", tiles.plan().tiling().tiles().size()),
            notes);
    return CoreAccess.get()
        .model(surface, tiles.error(), findings, i -> tiles.trust(samples.x(i), samples.y(i)));
  }

  /** Returns what the user should know about the tiles fitted so far. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (findings.settings().get(Terrafit.ROBUST) == Robust.ON) {
      notes.add(Blunders.note(tiles.ledger().discounted(), cloud.census().count()));
    }
    notes.addAll(tiles.ledger().notes());
    return notes;
  }
}
