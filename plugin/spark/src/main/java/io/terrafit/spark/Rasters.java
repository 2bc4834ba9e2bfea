package io.terrafit.spark;

import io.terrafit.core.Job;
import io.terrafit.core.Model;
import io.terrafit.core.Option;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.Surface;
import io.terrafit.core.Terrafit;
import io.terrafit.core.internal.data.PointList;
import io.terrafit.core.internal.plan.FitPlan;
import io.terrafit.core.internal.raster.Grid;
import io.terrafit.core.internal.raster.Gridder;
import io.terrafit.core.internal.raster.PlaceMap;
import io.terrafit.core.internal.raster.Window;
import io.terrafit.core.internal.run.TiledFit;
import io.terrafit.processes.internal.input.Strays;
import io.terrafit.processes.internal.input.Survey;
import io.terrafit.processes.internal.operation.Accounts;
import io.terrafit.processes.internal.output.Json;
import io.terrafit.processes.internal.output.Report;
import io.terrafit.processes.internal.raster.Extents;
import io.terrafit.processes.internal.raster.Frame;
import io.terrafit.processes.internal.raster.GridOptions;
import io.terrafit.processes.internal.raster.Masking;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Fits a survey and writes the output tiles that are missing, the mosaics and the report. */
final class Rasters {
  private static final int MOST_NOTES = 3;

  private final Cluster cluster;
  private final Settings settings;
  private final Survey survey;
  private final Frame frame;
  private final PlaceMap toPlane;
  private final OutputFolder folder;
  private final Report report;
  private final List<Window> squares;

  /** Refuses a grid that is too large. */
  Rasters(Cluster cluster, Survey survey, Frame frame, OutputFolder folder, Report report) {
    this.cluster = cluster;
    this.survey = survey;
    this.frame = frame;
    this.folder = folder;
    this.report = report;
    settings = cluster.call().settings();
    toPlane = survey.plane().fromCells(frame.crs());
    String hint = Strays.describe(survey.samples(), survey.plane()).orElse("");
    squares = OutputTiling.squares(frame.grid(), settings.get(Flags.TILE_CELLS), hint);
  }

  /** Serves a survey that one machine would fit whole. */
  void onDriver(Job job) throws IOException {
    Model model = Terrafit.fit(survey.samples(), cluster.call().fitting(), job);
    Set<Window> written = claim(model, squares);
    int kept = written.size();
    List<Surface> surfaces =
        Stream.concat(Stream.<Surface>of(model.surface()), model.error().stream()).toList();
    Gridder gridder =
        new Gridder(frame.grid(), toPlane, Masking.of(survey, settings, Optional.empty(), job));
    OutputTileWriter writer =
        new OutputTileWriter(gridder, frame.crs(), surfaces, folder.names(), cluster.worker());
    cluster.begin("writing " + Report.count(squares.size() - kept, "tile"));
    for (Window window : squares) {
      if (!written.contains(window) && writer.write(window, job)) {
        written.add(window);
      }
    }
    report.note("The survey is too small to share out, so the driver fitted it alone.");
    finish(squares.stream().filter(written::contains).toList(), kept);
  }

  /** Serves a survey that is fitted in tiles. */
  void onExecutors(Buckets buckets, Placement.Plane plane, Job job) throws IOException {
    TiledFit fit = TiledFit.lazy(survey.cloud().orElseThrow(), cluster.call().fitting(), job);
    FitPlan plan = fit.tiles().plan();
    List<OutputTile> outputTiles =
        new OutputTiling(frame.grid(), toPlane, buckets.summary(), plan.tiling(), settings)
            .from(squares);
    List<Window> windows = outputTiles.stream().map(OutputTile::window).toList();
    Set<Window> written = claim(fit.model(survey.samples(), List.of()), windows);
    int kept = written.size();
    List<OutputTile> open =
        outputTiles.stream().filter(outputTile -> !written.contains(outputTile.window())).toList();
    List<Gridding.Outcome> outcomes = open.isEmpty() ? List.of() : grid(buckets, plane, plan, open);
    for (int i = 0; i < open.size(); i++) {
      if (outcomes.get(i).written()) {
        written.add(open.get(i).window());
      }
    }
    describe(outcomes);
    finish(windows.stream().filter(written::contains).toList(), kept);
  }

  private List<Gridding.Outcome> grid(
      Buckets buckets, Placement.Plane plane, FitPlan plan, List<OutputTile> outputTiles) {
    cluster.begin("averaging");
    Names names = folder.names();
    MeanPages pages = MeanPages.write(cluster, buckets.clean(), plan.tiling(), names.work());
    Samples samples = survey.samples();
    PointList subsample = new PointList(samples.size());
    for (int i = 0; i < samples.size(); i++) {
      subsample.add(samples.x(i), samples.y(i), samples.z(i), samples.weight(i));
    }
    cluster.begin("fitting " + Report.count(outputTiles.size(), "tile"));
    return new Gridding(
            plan, pages, subsample, plane, frame.grid(), frame.crs().portable(), outputTiles, names)
        .run(cluster, buckets.clean());
  }

  /** Records what the tiles follow from, and returns those of them that are finished. */
  private Set<Window> claim(Model model, List<Window> windows) throws IOException {
    Accounts.model(model, report);
    Grid grid = frame.grid();
    String extent = Extents.format(grid.extent());
    report.put(
        "parameters",
        settings
            .only(GridOptions.all())
            .with(settings)
            .with(GridOptions.CELL, grid.cellWidth())
            .with(GridOptions.EXTENT, settings.find(GridOptions.EXTENT).orElse(extent))
            .with(Flags.TILE_CELLS, settings.get(Flags.TILE_CELLS))
            .with(model.settings())
            .asMap());
    String tuned = Call.decisive(model.settings());
    String cells = extent + " by " + Option.format(grid.cellWidth());
    folder.claim(Map.of("tuning", tuned, "grid", cells + " in " + windows.size()));
    return new HashSet<>(folder.finished(windows));
  }

  private void describe(List<Gridding.Outcome> outcomes) {
    long most = outcomes.stream().mapToLong(Gridding.Outcome::points).max().orElse(0);
    report.put(
        "tasks",
        Json.object(
            "count", outcomes.size(),
            "points", outcomes.stream().mapToLong(Gridding.Outcome::points).sum(),
            "most-points", most,
            "fits", outcomes.stream().mapToLong(Gridding.Outcome::fitted).sum()));
    outcomes.stream()
        .flatMap(outcome -> outcome.notes().stream())
        .distinct()
        .limit(MOST_NOTES)
        .forEach(report::note);
  }

  private void finish(List<Window> written, int kept) throws IOException {
    Grid grid = frame.grid();
    report.put(
        "grid", Json.object("columns", grid.columns(), "rows", grid.rows(), "crs", frame.crs()));
    report.put("output-tiles", Json.object("count", written.size(), "kept", kept));
    report.say(
        "Grid",
        "%,d x %,d cells of %s%s, as %s%s",
        grid.columns(),
        grid.rows(),
        Option.format(grid.cellWidth()),
        frame.crs().isKnown() ? " in " + frame.crs() : "",
        Report.count(written.size(), "tile"),
        kept == 0 ? "" : ", " + kept + " of them from an earlier run");
    if (written.isEmpty()) {
      report.note("No cell lies in the mask. Check --extent and --cell, or give --mask none.");
    }
    folder.finish(frame, written, report.toJson());
  }
}
