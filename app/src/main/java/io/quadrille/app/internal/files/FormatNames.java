package io.quadrille.app.internal.files;

import io.quadrille.format.QuadFormat;
import io.quadrille.formats.QuadFiles;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Predicate;

/** The names of formats: for a shell to complete, and as files give them away. */
public final class FormatNames {
  private FormatNames() {}

  /** The formats that can be read. */
  public static final class Inputs implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return names(format -> format.parser().isPresent());
    }
  }

  /** The formats that can be written. */
  public static final class Outputs implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return names(format -> format.serializer().isPresent());
    }
  }

  /** The format of a file's extension, or else JSON-LD, as for cayleyimport and cayleyexport. */
  public static QuadFormat orJsonLd(String file) {
    QuadFormat format = QuadFiles.formatOf(file);
    String plain = file.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2)$", "");
    boolean named = format.extensions().stream().anyMatch(ending -> plain.endsWith("." + ending));
    return named ? format : QuadFormat.named("jsonld");
  }

  private static Iterator<String> names(Predicate<QuadFormat> able) {
    return QuadFormat.installed().stream().filter(able).map(QuadFormat::name).iterator();
  }
}
