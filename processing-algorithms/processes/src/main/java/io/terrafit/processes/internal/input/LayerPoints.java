package io.terrafit.processes.internal.input;

import static io.terrafit.processes.internal.input.InputOptions.VALUE;
import static io.terrafit.processes.internal.input.InputOptions.WEIGHT_FIELD;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.data.PointTable;
import io.terrafit.core.internal.data.SurveyBounds;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.processes.internal.crs.Crs;
import java.util.ArrayList;
import java.util.List;

/** The points of one layer, read without the rest of its survey, in its own coordinates. */
public final class LayerPoints {
  private final LayerData data;
  private final Crs crs;
  private final List<String> notes;

  /**
   * Reads a layer into a spill store. Lines are refused, since their step follows from all layers.
   */
  public LayerPoints(Layer layer, Settings settings, SpillStore spill, Job job) {
    FieldChoice.requireSomewhere(VALUE, List.of(layer), settings);
    FieldChoice.requireSomewhere(WEIGHT_FIELD, List.of(layer), settings);
    data = new RowCollector(layer, settings, Gradients.of(settings), spill).read(0, job);
    if (!data.lines().isEmpty()) {
      throw new BadInputException(
          "%s has lines or polygons, but a cluster takes only points. Use 'terrafit fit'.",
          layer.name());
    }
    notes = new ArrayList<>(data.notes());
    crs = CrsChoice.forData(settings).of(layer, data.places(), Crs.NONE, notes::add);
  }

  /** Returns the system that the layer or the settings name, if any. */
  public Crs crs() {
    return crs;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the account of the rows, before any is placed or merged. */
  public Tally tally() {
    return data.tally(crs, data.size(), 0, 0);
  }

  public SurveyBounds bounds() {
    return data.bounds();
  }

  public int batches() {
    return data.points().size();
  }

  /** Returns a few thousand of the points. */
  public PointTable batch(int index) {
    return data.points().get(index).read();
  }
}
