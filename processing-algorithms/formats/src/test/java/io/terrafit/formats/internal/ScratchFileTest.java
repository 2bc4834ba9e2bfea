package io.terrafit.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import io.terrafit.core.internal.store.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ScratchFileTest {
  @TempDir Path folder;

  @Test
  void threadsGetBackWhatTheyPut() {
    try (ScratchFolder room = new ScratchFolder(folder);
        Scratch scratch = room.open()) {
      Job.of(4, new Monitor() {})
          .forEach(
              12,
              seed -> {
                byte[] bytes = new byte[3 + 50_000 * seed];
                new Random(seed).nextBytes(bytes);
                long position = scratch.put(ByteBuffer.wrap(bytes).position(1));
                ByteBuffer back = ByteBuffer.allocate(bytes.length).put(bytes, 0, 2);
                scratch.get(position + 1, back);
                assertThat(back.array()).isEqualTo(bytes);
              });
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anOpenFileHasNoNameThatAKillCouldLeave() {
    try (ScratchFolder room = new ScratchFolder(folder)) {
      room.open().put(ByteBuffer.allocate(10));

      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskNamesTheFolderAndTheRemedy() throws IOException {
    try (Scratch full =
        new ScratchFile(
            FileChannel.open(Path.of("/dev/full"), StandardOpenOption.WRITE),
            folder,
            new AtomicLong())) {
      assertThatThrownBy(() -> full.put(ByteBuffer.allocate(10)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(folder.toString(), "--scratch");
    }
  }

  @Test
  void aMissingFolderIsRefusedAtOnce() {
    assertThatThrownBy(() -> ScratchFolder.checked(folder.resolve("none")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("none");
  }
}
