package io.quadrille.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's stores take any text as a language tag, such as {@code en_us}. A tag that no term can
 * have is stored as a reserved datatype that spells it, in lower case as RDF4J ignores its case.
 */
final class LooseTags {
  private static final String PREFIX = "urn:quadrille:language:";

  private LooseTags() {}

  static Literal literal(String text, String tag) {
    return isWellFormed(tag) ? Term.literal(text, tag) : Term.literal(text, datatype(tag));
  }

  /** Null unless {@link #literal} gives just this datatype for some tag. */
  static @Nullable String read(Iri datatype) {
    if (!datatype.text().startsWith(PREFIX)) {
      return null;
    }
    try {
      String tag = URLDecoder.decode(datatype.text().substring(PREFIX.length()), UTF_8);
      return !tag.isEmpty() && !isWellFormed(tag) && datatype(tag).equals(datatype) ? tag : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static Iri datatype(String tag) {
    return Term.iri(PREFIX + URLEncoder.encode(tag.toLowerCase(Locale.ROOT), UTF_8));
  }

  private static boolean isWellFormed(String tag) {
    try {
      return !Term.literal("", tag).language().isEmpty();
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }
}
