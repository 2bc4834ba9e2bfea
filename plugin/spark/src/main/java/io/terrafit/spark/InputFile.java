package io.terrafit.spark;

import io.terrafit.core.BadInputException;
import io.terrafit.formats.internal.common.Refusals;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** A file of points as the driver saw it, followed by the sidecars that are read with it. */
record InputFile(List<Part> parts) implements Serializable {
  Location location() {
    return parts.get(0).location();
  }

  /** Returns the file on this machine's disk: itself, or else a copy in an empty folder. */
  Path fetch(Path folder, Configuration hadoop) {
    boolean local = "file".equals(location().uri().getScheme());
    for (Part part : parts) {
      try {
        part.requireUnchanged(hadoop);
        if (!local) {
          part.copy(folder, hadoop);
        }
      } catch (FileNotFoundException e) {
        throw new BadInputException(
            e,
            "An executor cannot find %s. Keep the input on a file system that all machines share.",
            part.location);
      } catch (IOException e) {
        throw new BadInputException(
            e,
            "%s cannot be copied to an executor's disk: %s. Check the file and the free space.",
            part.location,
            Refusals.reason(e));
      }
    }
    return local
        ? Path.of(location().uri().getPath())
        : folder.resolve(location().path().getName());
  }

  /** One file, with its size in bytes and the time of its last change. */
  record Part(Location location, long size, long time) implements Serializable {
    Part(FileStatus status) {
      this(new Location(status.getPath()), status.getLen(), status.getModificationTime());
    }

    /** Looks at the size alone, since an object store's listing may round the time. */
    private void requireUnchanged(Configuration hadoop) throws IOException {
      if (location.system(hadoop).getFileStatus(location.path()).getLen() != size) {
        throw new BadInputException(
            "%s changed while the job ran. Run it again once the file is complete.", location);
      }
    }

    private void copy(Path folder, Configuration hadoop) throws IOException {
      try (InputStream in = location.system(hadoop).open(location.path())) {
        Files.copy(in, folder.resolve(location.path().getName()));
      }
    }
  }
}
