package io.terrafit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class JobTest {
  @Test
  void nestedTasksAllRunOnNoMoreThreadsThanAllowed() {
    Job job = Job.of(3, new Monitor() {});
    AtomicInteger running = new AtomicInteger();
    List<List<Integer>> crowds =
        job.map(
            20,
            outer ->
                job.map(
                    50,
                    inner -> {
                      int crowd = running.incrementAndGet();
                      Thread.yield();
                      running.decrementAndGet();
                      return crowd;
                    }));
    assertThat(crowds.stream().flatMap(List::stream)).hasSize(1000).allMatch(crowd -> crowd <= 3);
  }

  @Test
  void failureReachesTheCallerUnchanged() {
    IllegalStateException failure = new IllegalStateException();
    assertThatThrownBy(
            () ->
                Job.of(4, new Monitor() {})
                    .forEach(
                        100,
                        i -> {
                          throw failure;
                        }))
        .isSameAs(failure);
  }

  @Test
  void aCheckedExceptionIsNotLost() {
    IOException full = new IOException("disk full");
    assertThatThrownBy(
            () ->
                Job.of(2, new Monitor() {})
                    .map(10, i -> JobTest.<RuntimeException>undeclared(full)))
        .isInstanceOf(UncheckedIOException.class)
        .cause()
        .isSameAs(full);
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> Object undeclared(Exception failure) throws E {
    throw (E) failure;
  }

  @Test
  void stagesShareTheProgressWhichNeverFalls() {
    List<Double> seen = new ArrayList<>();
    Job job =
        Job.of(
            1,
            new Monitor() {
              @Override
              public void progress(String stage, double fraction) {
                seen.add(fraction);
              }
            });
    Job second = job.stage("second", 0.5, 1);
    second.progress(0.5);
    second.silent().progress(1);
    second.progress(0.1);
    assertThat(seen).containsExactly(0.5, 0.75, 0.75);
  }
}
