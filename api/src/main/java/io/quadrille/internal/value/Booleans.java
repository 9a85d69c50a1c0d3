package io.quadrille.internal.value;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Vocabulary;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads boolean literals, in XML Schema's spellings and in Cayley's. */
public final class Booleans {
  private static final Set<String> SCHEMA_ORG = SchemaOrg.spellings("Boolean");

  private Booleans() {}

  /** The literal's value, or null if it is not a well-formed boolean. */
  public static @Nullable Boolean parse(Literal literal) {
    Iri datatype = literal.datatype();
    if (!datatype.equals(Vocabulary.XSD_BOOLEAN) && !SCHEMA_ORG.contains(datatype.text())) {
      return null;
    }
    return switch (literal.text()) {
      case "true", "1", "True", "TRUE", "t", "T" -> true;
      case "false", "0", "False", "FALSE", "f", "F" -> false;
      default -> null;
    };
  }
}
