package io.quadrille.formats.internal.jsonld;

import com.fasterxml.jackson.core.JsonGenerator;
import io.quadrille.BlankNode;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.json.JsonText;
import io.quadrille.formats.internal.loss.Loss;
import io.quadrille.formats.internal.loss.Losses;
import io.quadrille.formats.internal.text.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the expanded form on one line. Neighbouring quads of one subject and graph make an item of
 * the array, up to a small size, so that neither we nor a reader need hold much at a time.
 */
public final class JsonLdWriter implements QuadSink {
  private static final int ITEM_CHARS = 1 << 14;

  private final JsonGenerator json;
  private final Losses losses = new Losses("JSON-LD");

  // The item that is not yet written.
  private final Map<Term, List<Term>> properties = new LinkedHashMap<>();
  private @Nullable Term subject;
  private @Nullable Term graph;
  private long size;

  private JsonLdWriter(OutputStream out) {
    this.json = JsonText.generator(out);
  }

  public static QuadSink of(OutputStream out) {
    return new JsonLdWriter(out);
  }

  @Override
  public void write(Quad quad) throws IOException {
    if (quad.subject() instanceof Literal) {
      losses.add(Loss.LITERAL_SUBJECT, quad);
    } else if (quad.predicate() instanceof Literal) {
      losses.add(Loss.ODD_PREDICATE, quad);
    } else if (!isSpellable(quad)) {
      losses.add(Loss.UNSPELLABLE_IRI, quad);
    } else {
      if (!Base.isAbsolute(id(quad.predicate()))) {
        losses.add(Loss.KEPT_PREDICATE, quad);
      }
      add(quad, losses.graphName(quad));
    }
  }

  @Override
  public void finish() throws IOException {
    writeItem();
    json.writeEndArray();
    json.writeRaw('\n');
    json.flush();
  }

  @Override
  public List<String> losses() {
    return losses.sentences();
  }

  @Override
  public long dropped() {
    return losses.dropped();
  }

  private void add(Quad quad, @Nullable Term name) throws IOException {
    long added = Limits.sizeOf(quad) + 16;
    if (!quad.subject().equals(subject)
        || !Objects.equals(name, graph)
        || size + added > ITEM_CHARS) {
      writeItem();
      subject = quad.subject();
      graph = name;
    }
    properties.computeIfAbsent(quad.predicate(), unseen -> new ArrayList<>()).add(quad.object());
    size += added;
  }

  private void writeItem() throws IOException {
    if (subject == null) {
      json.writeStartArray();
      return;
    }
    if (graph != null) {
      startNode(graph);
      json.writeArrayFieldStart("@graph");
    }
    startNode(subject);
    for (Map.Entry<Term, List<Term>> property : properties.entrySet()) {
      json.writeArrayFieldStart(id(property.getKey()));
      for (Term object : property.getValue()) {
        writeObject(object);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
    if (graph != null) {
      json.writeEndArray();
      json.writeEndObject();
    }
    properties.clear();
    size = 0;
  }

  private void writeObject(Term object) throws IOException {
    if (object instanceof Literal literal) {
      json.writeStartObject();
      json.writeStringField("@value", literal.text());
      if (!literal.language().isEmpty()) {
        json.writeStringField("@language", literal.language());
      } else if (!literal.isPlain()) {
        json.writeStringField("@type", literal.datatype().text());
      }
    } else {
      startNode(object);
    }
    json.writeEndObject();
  }

  private void startNode(Term node) throws IOException {
    json.writeStartObject();
    json.writeStringField("@id", id(node));
  }

  private static String id(Term node) {
    return node instanceof BlankNode ? "_:" + node.text() : node.text();
  }

  private static boolean isSpellable(Quad quad) {
    for (Term term : quad.terms()) {
      if (term instanceof Iri && isReserved(term.text())) {
        return false;
      }
    }
    return !(quad.object() instanceof Literal literal)
        || literal.isPlain()
        || isDatatype(literal.datatype().text());
  }

  /** JSON-LD has no escape for an IRI that looks like a keyword or a blank node. */
  private static boolean isReserved(String iri) {
    return iri.startsWith("@") || iri.startsWith("_:") || iri.startsWith(Expander.RELATIVE);
  }

  /** An ill-formed datatype, unlike an ill-formed id, makes the whole document invalid. */
  private static boolean isDatatype(String iri) {
    try {
      return !isReserved(iri)
          && new URI(Base.isAbsolute(iri) ? iri : Expander.RELATIVE + iri).isAbsolute();
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
