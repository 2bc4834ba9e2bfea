package io.terrafit.core.internal.spi;

import io.terrafit.core.FittedSurface;
import io.terrafit.core.Job;
import io.terrafit.core.TriangleMesh;
import java.util.Optional;

/** A surface whose mesh takes work to make, which is done on a job. */
public interface MeshedSurface extends FittedSurface {
  @Override
  Optional<TriangleMesh> mesh(Job job);

  @Override
  default Optional<TriangleMesh> mesh() {
    return mesh(Job.onCallingThread());
  }
}
