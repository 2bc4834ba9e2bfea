package io.terrafit.core.internal.store;

import io.terrafit.core.internal.data.PointCleaner;
import io.terrafit.core.internal.data.SurveyDomain;
import java.util.List;

/**
 * Measurements on the map, in any order. One whose place is NaN is passed over.
 *
 * @param merges is told which rows are merged
 * @param release is run if the batches are done with early, to free their room
 */
public record RawPoints(
    List<PointBatch> batches,
    SurveyDomain domain,
    PointCleaner.MergeListener merges,
    Runnable release) {
  public RawPoints(List<PointBatch> batches, SurveyDomain domain) {
    this(batches, domain, PointCleaner.MergeListener.NONE, () -> {});
  }
}
