package io.quadrille.app.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.app.internal.client.Download;
import io.quadrille.app.internal.client.HttpAddress;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;

/** Where quads are read from: a file, which a {@code file:} URL may name, the web, or stdin. */
sealed interface Origin {
  static Origin of(String text) {
    String lowerCase = text.toLowerCase(Locale.ROOT);
    if (text.isEmpty()) {
      throw new UsageException("The name of an input is empty");
    }
    if (lowerCase.startsWith("http://") || lowerCase.startsWith("https://")) {
      return new Web(HttpAddress.parse(text));
    }
    if (lowerCase.startsWith("file://")) {
      return new Local(pathInUrl(text.substring("file://".length())));
    }
    return text.equals(Input.STANDARD) ? new Standard() : new Local(Path.of(text));
  }

  /** What messages call it. Its extension tells the format. */
  String name();

  /** Empty if it is not known, as for a pipe. */
  default OptionalLong bytes() {
    return OptionalLong.empty();
  }

  QuadSource read(ReadOptions options, Console console);

  /**
   * Cayley takes {@code file://./a.nq} for a relative path, and people leave spaces as they are.
   */
  private static Path pathInUrl(String rest) {
    String path = rest.replaceFirst("^localhost/", "/").replaceFirst("^/(?=[A-Za-z]:/)", "");
    String plainSigns = path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
    return Path.of(URLDecoder.decode(plainSigns, UTF_8));
  }

  record Standard() implements Origin {
    @Override
    public String name() {
      return "stdin";
    }

    @Override
    public QuadSource read(ReadOptions options, Console console) {
      return QuadFiles.read(console.in(), name(), options);
    }
  }

  record Local(Path file) implements Origin {
    @Override
    public String name() {
      return file.toString();
    }

    @Override
    public OptionalLong bytes() {
      return Files.isRegularFile(file)
          ? OptionalLong.of(file.toFile().length())
          : OptionalLong.empty();
    }

    @Override
    public QuadSource read(ReadOptions options, Console console) {
      return QuadFiles.read(file, options);
    }
  }

  record Web(HttpAddress address) implements Origin {
    @Override
    public String name() {
      return address.toString();
    }

    @Override
    public QuadSource read(ReadOptions options, Console console) {
      return QuadFiles.read(new Download(address), name(), options);
    }
  }
}
