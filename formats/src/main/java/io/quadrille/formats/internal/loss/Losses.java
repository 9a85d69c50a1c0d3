package io.quadrille.formats.internal.loss;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.spi.support.Messages;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the quads that one document could not hold as they were. */
public final class Losses {
  private static final class Tally {
    final String example;
    long count;

    Tally(Quad first) {
      example = first.terms().stream().map(Messages::abbreviate).collect(Collectors.joining(" "));
    }
  }

  private final String format;
  private final Map<Loss, Tally> tallies = new EnumMap<>(Loss.class);
  private long dropped;

  /** Starts with none, for a format that sentences call by this name. */
  public Losses(String format) {
    this.format = format;
  }

  /** Call it at most once for a quad and a kind of loss. */
  public void add(Loss loss, Quad quad) {
    tallies.computeIfAbsent(loss, unseen -> new Tally(quad)).count++;
    dropped += loss.dropsTheQuad() ? 1 : 0;
  }

  /** How many quads were left out altogether. */
  public long dropped() {
    return dropped;
  }

  /** Whether RDF allows this subject and predicate. If not, the quad is counted as dropped. */
  public boolean admitsAsRdf(Quad quad) {
    if (quad.subject() instanceof Literal) {
      add(Loss.LITERAL_SUBJECT, quad);
      return false;
    }
    if (!(quad.predicate() instanceof Iri)) {
      add(Loss.ODD_PREDICATE, quad);
      return false;
    }
    return true;
  }

  /** For a format that has no labels. */
  public void dropLabel(Quad quad) {
    if (quad.label() != null) {
      add(Loss.LABEL, quad);
    }
  }

  /** The label, if it can name a graph. A literal cannot, and is counted as dropped. */
  public @Nullable Term graphName(Quad quad) {
    Term label = quad.label();
    if (!(label instanceof Literal)) {
      return label;
    }
    add(Loss.LITERAL_LABEL, quad);
    return null;
  }

  public List<String> sentences() {
    return tallies.entrySet().stream()
        .map(each -> sentence(each.getKey(), each.getValue()))
        .toList();
  }

  private String sentence(Loss loss, Tally tally) {
    String quads =
        tally.count == 1 ? "1 quad" : String.format(Locale.ROOT, "%,d quads", tally.count);
    return loss.describe(quads, format)
        + (tally.count == 1 ? ": " : ". The first: ")
        + tally.example
        + " .";
  }
}
