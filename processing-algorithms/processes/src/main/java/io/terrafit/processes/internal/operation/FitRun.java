package io.terrafit.processes.internal.operation;

import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.TriangleMesh;
import io.terrafit.core.internal.raster.Mask;
import io.terrafit.core.internal.run.SurveyFit;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.core.meshes.Mesh;
import io.terrafit.processes.internal.input.Layer;
import io.terrafit.processes.internal.input.Survey;
import io.terrafit.processes.internal.output.Report;
import io.terrafit.processes.internal.raster.Frame;
import io.terrafit.processes.internal.raster.FrameChoice;
import io.terrafit.processes.internal.raster.GridOptions;
import io.terrafit.processes.internal.raster.MaskArea;
import io.terrafit.processes.internal.raster.Masking;
import java.util.Optional;

/** One run of {@link Fit}. Whatever can be refused is settled before the fit begins. */
final class FitRun {
  private final Request request;
  private final Job job;
  private final Pipeline pipeline;
  private final Survey survey;
  private final Frame frame;
  private final RasterRun rasters;
  private final Mask mask;

  FitRun(Description description, Request request, Settings given, Job job) {
    this.request = request;
    this.job = job;
    Optional<Layer> polygons = request.layers(Fit.MASK_POLYGONS).stream().findFirst();
    Settings settings =
        polygons.isPresent() && !given.has(GridOptions.MASK)
            ? given.with(GridOptions.MASK, GridOptions.MaskKind.NONE)
            : given;
    pipeline = new Pipeline(description, request, settings, job);
    FrameChoice choice = new FrameChoice(settings, request.grid(Fit.LIKE));
    survey = pipeline.read(choice.impliedCrs());
    Optional<MaskArea> area =
        polygons.map(layer -> MaskArea.read(layer, survey.plane().crs(), job.silent()));
    frame = choice.choose(survey, request.grid(Pipeline.DATA), area);
    rasters = new RasterRun(request, pipeline, survey, frame);
    mask = Masking.of(survey, settings, area, job);
    area.ifPresent(found -> pipeline.report().put(Fit.MASK_POLYGONS.name(), found.name()));
  }

  Report run(Results results) {
    SurveyFit model = pipeline.fit();
    rasters.run(model, mask, results, job);
    if (request.wants(Fit.RESIDUALS)) {
      Job stage = job.stage("writing", RasterRun.WRITTEN, 0.99);
      results.features(
          Fit.RESIDUALS,
          new Residuals(model, survey, frame.crs())
              .features(new SpillStore(request.scratch(), job.memory()), stage),
          stage);
    }
    if (request.wants(Fit.MESH)) {
      Job stage = job.stage("writing", 0.99, 1);
      TriangleMesh whole = model.surface().mesh(stage).orElseThrow();
      if (survey.store().isTiled() && !survey.store().lines().isEmpty()) {
        pipeline
            .report()
            .note(
                "The mesh of a tiled survey joins its points without regard to breaklines and faults; the rasters follow them. --basis triangles fits one mesh that does.");
      }
      TriangleMesh mesh = Masking.trimmed(whole, mask, survey.plane().to(frame.crs()));
      results.mesh(Fit.MESH, new Mesh(mesh), frame.crs(), stage);
    }
    return pipeline.finish();
  }
}
