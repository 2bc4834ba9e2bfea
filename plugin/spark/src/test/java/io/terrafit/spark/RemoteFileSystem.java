package io.terrafit.spark;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under the scheme remote:, which the job must treat as it does HDFS. */
public final class RemoteFileSystem extends RawLocalFileSystem {
  static String name(java.nio.file.Path file) {
    return "remote:" + file;
  }

  @Override
  public URI getUri() {
    return URI.create("remote:///");
  }

  @Override
  public String getScheme() {
    return "remote";
  }

  /** HDFS replaces no file. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !exists(to) && super.rename(from, to);
  }
}
