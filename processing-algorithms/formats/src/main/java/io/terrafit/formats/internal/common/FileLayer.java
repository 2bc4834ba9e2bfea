package io.terrafit.formats.internal.common;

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
  private DeclaredCrs declared;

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
    return declaration().known();
  }

  @Override
  public final boolean guessesCrs() {
    return declared().isKnown() && declaration().note().isPresent();
  }

  @Override
  public final List<String> notes() {
    return Stream.concat(readingNotes().stream(), declaration().note().stream()).toList();
  }

  private synchronized DeclaredCrs declaration() {
    if (declared == null) {
      declared = declaredCrs();
    }
    return declared;
  }
}
