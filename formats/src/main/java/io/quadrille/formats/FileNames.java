package io.quadrille.formats;

import io.quadrille.ConfigurationException;
import io.quadrille.format.QuadFormat;
import io.quadrille.formats.internal.nquads.NQuads;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells a file's format from its name. */
final class FileNames {
  /** These promise some other format, so to fall back on N-Quads would be to guess wrong. */
  private static final Set<String> OTHER_FORMATS =
      Set.of("jsonl", "n3", "ndjson", "ods", "trix", "xls", "xlsx", "xml");

  private FileNames() {}

  static QuadFormat format(String name) {
    String plain = Compression.named(name).withoutSuffix(name).toLowerCase(Locale.ROOT);
    int dot = plain.lastIndexOf('.');
    String extension = dot < 0 ? "" : plain.substring(dot + 1);
    List<QuadFormat> formats = QuadFormat.installed();
    for (QuadFormat format : formats) {
      if (format.extensions().contains(extension)) {
        return format;
      }
    }
    if (OTHER_FORMATS.contains(extension)) {
      throw new ConfigurationException(
          "No format is installed for .%s files such as %s. To use another, name it: %s"
              .formatted(
                  extension,
                  name,
                  String.join(", ", formats.stream().map(QuadFormat::name).toList())));
    }
    return new NQuads();
  }
}
