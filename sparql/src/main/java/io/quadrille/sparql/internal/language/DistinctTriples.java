package io.quadrille.sparql.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.spi.support.Hash;
import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * The triples that the rows of a CONSTRUCT or a DESCRIBE make, each once. It remembers each one's
 * hash, which is a fraction of the triple.
 */
final class DistinctTriples {
  private static final int BYTES_PER_TRIPLE = 72;

  private final Evaluation rows;
  private final Allowance.Charge charge;
  private final Set<Hash> seen = new HashSet<>();
  private final ByteArrayOutputStream spelled = new ByteArrayOutputStream();

  DistinctTriples(Evaluation rows, Allowance.Charge charge) {
    this.rows = rows;
    this.charge = charge;
  }

  /** Null after the last. A row that makes no legal triple is left out, as the standard says. */
  @Nullable Statement next() {
    for (BindingSet row = rows.next(); row != null; row = rows.next()) {
      Value object = row.getValue("object");
      if (row.getValue("subject") instanceof Resource subject
          && row.getValue("predicate") instanceof IRI predicate
          && object != null
          && seen.add(fingerprint(subject, predicate, object))) {
        charge.add(BYTES_PER_TRIPLE);
        return SimpleValueFactory.getInstance().createStatement(subject, predicate, object);
      }
    }
    return null;
  }

  private Hash fingerprint(Value subject, Value predicate, Value object) {
    spelled.reset();
    add(subject);
    add(predicate);
    add(object);
    return Hash.ofBytes(spelled.toByteArray());
  }

  private void add(Value value) {
    if (value instanceof Triple triple) {
      add('<', "");
      add(triple.getSubject());
      add(triple.getPredicate());
      add(triple.getObject());
    } else if (value instanceof Literal literal) {
      add('"', literal.getLabel());
      add('@', literal.getLanguage().orElse("").toLowerCase(Locale.ROOT));
      add(literal.getDatatype());
    } else {
      add(value.isIRI() ? 'I' : '_', value.stringValue());
    }
  }

  /** No text has the last byte in its UTF-8. */
  private void add(char kind, String text) {
    spelled.write(kind);
    spelled.writeBytes(text.getBytes(UTF_8));
    spelled.write(0xFF);
  }
}
