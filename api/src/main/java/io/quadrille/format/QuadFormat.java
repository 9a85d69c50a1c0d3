package io.quadrille.format;

import io.quadrille.ConfigurationException;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.spi.QuadSource;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A way to spell quads as bytes. Thread-safe, and found by {@link ServiceLoader}. A format deals
 * with neither files nor compression.
 */
public interface QuadFormat {
  /** The reading half of a format. */
  @FunctionalInterface
  interface Parser {
    /**
     * The quads of a stream, read as they are needed. The source throws {@link SyntaxException} at
     * bad input. It does not close the stream.
     *
     * @param source what messages call the stream
     */
    QuadSource read(InputStream in, String source, ReadOptions options);
  }

  /** Reads one term that stands alone, as in a request to delete a node. */
  @FunctionalInterface
  interface TermParser {
    /**
     * The term that these bytes spell.
     *
     * @param source what messages call the bytes
     * @throws SyntaxException unless they spell exactly one term
     */
    Term read(byte[] bytes, String source);
  }

  /** The writing half of a format. */
  @FunctionalInterface
  interface Serializer {
    /** Starts a document. The sink does its own buffering, and does not close the stream. */
    QuadSink write(OutputStream out);
  }

  /**
   * The installed format with this name or alias, in any case.
   *
   * @throws ConfigurationException if there is none; the message lists the choices
   */
  static QuadFormat named(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    List<QuadFormat> formats = installed();
    for (QuadFormat format : formats) {
      if (format.name().equals(wanted) || format.aliases().contains(wanted)) {
        return format;
      }
    }
    List<String> names = formats.stream().map(QuadFormat::name).toList();
    throw new ConfigurationException(
        "Unknown format \""
            + name
            + "\". "
            + (names.isEmpty()
                ? "None is installed; add io.quadrille:quadrille-formats to the class path"
                : "The choices are: " + String.join(", ", names)));
  }

  /** The installed formats, in the order of their names. */
  static List<QuadFormat> installed() {
    return ServiceLoader.load(QuadFormat.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(QuadFormat::name))
        .toList();
  }

  /** A short name in lower case, such as {@code nquads}. */
  String name();

  /** Further names, in lower case. */
  default List<String> aliases() {
    return List.of();
  }

  /** The extensions of its files, in lower case and without the dot. */
  List<String> extensions();

  /** Its media types, the preferred one first. There may be none. */
  List<String> mediaTypes();

  /** Whether its documents are not text, and so have no encoding and do not suit a terminal. */
  default boolean isBinary() {
    return false;
  }

  /** Empty if the format can only be written. */
  Optional<Parser> parser();

  /** Empty if the format can only be read. */
  Optional<Serializer> serializer();

  /** Empty if the format has no spelling for a term alone. */
  default Optional<TermParser> termParser() {
    return Optional.empty();
  }
}
