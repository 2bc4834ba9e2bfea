package io.terrafit.processes.internal.operation;

import static io.terrafit.processes.internal.output.Report.count;

import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.Square;
import io.terrafit.core.internal.plan.TileRule;
import io.terrafit.core.internal.plan.Tiling;
import io.terrafit.core.internal.run.TileStatistics;
import io.terrafit.core.internal.run.TiledFit;
import io.terrafit.processes.internal.input.Survey;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import java.util.List;

/** Enters in a report how a large survey was cut into tiles, or why it was not. */
final class TileAccounts {
  private TileAccounts() {}

  /** Is called last, since only the tiles that the outputs needed are fitted. */
  static void enter(TiledFit fit, Report report) {
    Tiling tiling = fit.tiles().plan().tiling();
    TileStatistics statistics = fit.tiles().statistics();
    List<Square> tiles = tiling.tiles();
    long crowded = tiles.stream().filter(tiling::isCrowded).count();
    report.put("discounted", statistics.discounted());
    report.put(
        "tiles",
        Json.object(
            "count", tiles.size(),
            "fitted", statistics.fitted(),
            "bridged", statistics.bridged(),
            "averaged", crowded));
    report.say(
        "Tiles",
        "%,d of %,d fitted, tuned once on windows; %s%s",
        statistics.fitted(),
        tiles.size(),
        crowded == 0
            ? "no point was thinned out or averaged"
            : "in " + count(crowded, "tile") + " the points were averaged on 512 x 512 squares",
        statistics.bridged() == 0
            ? ""
            : "; in " + count(statistics.bridged(), "tile") + " a coarser fit bridges wide gaps");
    fit.notes().forEach(report::note);
  }

  /** Says what kept a large survey in one piece, since that takes far more time and memory. */
  static void whyWhole(Survey survey, Settings settings, Report report) {
    Samples samples = survey.samples();
    if (TileRule.isLarge(samples.size(), settings) && !TileRule.applies(samples, settings)) {
      String cause =
          TileRule.wishForOneMesh(settings)
              .map(option -> "--" + option + " asks for one mesh")
              .orElse("tiles take no breaklines, faults, gradients or data on the globe");
      report.note("This large survey was fitted whole and in memory, because " + cause + ".");
    }
  }
}
