package io.terrafit.spark;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;

/** The statistics of a band's cells, in a form that can be sent between machines. */
record CellRange(long count, double min, double max, double sum) implements Serializable {
  static CellRange of(DoubleSummaryStatistics cells) {
    return new CellRange(cells.getCount(), cells.getMin(), cells.getMax(), cells.getSum());
  }

  DoubleSummaryStatistics statistics() {
    return new DoubleSummaryStatistics(count, min, max, sum);
  }
}
