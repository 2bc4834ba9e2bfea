package io.terrafit.formats.internal.common;

import io.terrafit.core.internal.numeric.Lazy;
import io.terrafit.formats.internal.crs.DeclaredCrs;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.input.Layer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the layers of all formats share: a name, and a CRS that is only built when asked for. */
public abstract class FileLayer implements Layer {
  /** Rows between two looks at the job, less one. */
  protected static final int PROGRESS_MASK = 0xfff;

  protected final Path file;
  private final Lazy<DeclaredCrs> declaration = new Lazy<>(this::declaredCrs);

  protected FileLayer(Path file) {
    this.file = file;
  }

  /** Works out the CRS, which may load the EPSG database. */
  protected abstract DeclaredCrs declaredCrs();

  /** Returns the notes that are not about the CRS. */
  protected List<String> readingNotes() {
    return List.of();
  }

  @Override
  public String name() {
    return file.getFileName().toString();
  }

  @Override
  public final Crs declared() {
    return declaration.get().known();
  }

  @Override
  public final boolean guessesCrs() {
    return declared().isKnown() && declaration.get().note().isPresent();
  }

  @Override
  public final List<String> notes() {
    return Stream.concat(readingNotes().stream(), declaration.get().note().stream()).toList();
  }
}
