package io.terrafit.formats.internal.common;

import io.terrafit.core.BadInputException;
import io.terrafit.core.Settings;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** Character encodings, named or guessed. */
public final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private Encodings() {}

  /** Returns the encoding that the settings name. */
  public static Optional<Charset> given(Settings settings) {
    return settings
        .find(ReadOptions.ENCODING)
        .map(
            name ->
                named(name)
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                "encoding must be a name such as UTF-8 or windows-1252, not '%s'.",
                                name)));
  }

  /** Understands the usual names and those of .cpg files, such as 1251, ANSI 1251 and 88591. */
  public static Optional<Charset> named(String name) {
    String bare = name.strip().replaceFirst("(?i)^(ANSI|OEM|CP) ?(?=\\d)", "");
    String iso = bare.replaceFirst("(?i)^(?:ISO ?)?8859[-_]?(\\d+)$", "ISO-8859-$1");
    return Stream.of(bare.equals("65001") ? "UTF-8" : "windows-" + bare, "cp" + bare, iso)
        .filter(
            candidate -> candidate.matches("\\p{Alnum}[-\\w]*") && Charset.isSupported(candidate))
        .findFirst()
        .map(Charset::forName);
  }

  /** Decodes text that was read as Latin-1: as UTF-8 where that is valid, else as Windows-1252. */
  public static String guess(String latin1) {
    int bits = 0;
    for (int i = 0; i < latin1.length(); i++) {
      bits |= latin1.charAt(i);
    }
    if (bits < 0x80 || bits > 0xff) {
      return latin1;
    }
    ByteBuffer bytes = StandardCharsets.ISO_8859_1.encode(latin1);
    CharBuffer text = CharBuffer.allocate(latin1.length());
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    while (utf8.decode(bytes, text, true).isError()) {
      text.put(new String(new byte[] {bytes.get()}, WESTERN));
    }
    return text.flip().toString();
  }
}
