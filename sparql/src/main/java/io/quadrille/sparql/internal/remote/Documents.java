package io.quadrille.sparql.internal.remote;

import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.QuadSpool;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.Load;

/** Fetches the document of a LOAD, and reads it with the installed formats. */
public final class Documents {
  /** What servers say when they do not know, so that the name of the file tells more. */
  private static final Set<String> VAGUE_TYPES =
      Set.of(
          "",
          "text/plain",
          "application/octet-stream",
          "application/json",
          "application/xml",
          "text/xml");

  /** A parser holds what it must have whole in several forms. */
  private static final int BUDGET_PER_LINE_BYTE = 16;

  private Documents() {}

  /** The quads to add, in a spool that the caller closes. Empty if a silent LOAD has failed. */
  public static Optional<QuadSpool> fetch(Load load, Allowance allowance) {
    List<QuadFormat> formats =
        QuadFormat.installed().stream().filter(format -> format.parser().isPresent()).toList();
    if (formats.isEmpty()) {
      throw new QueryException("LOAD needs io.quadrille:quadrille-formats on the class path");
    }
    Term label = load.getGraph() == null ? null : labelOf(load.getGraph().getValue());
    String address = load.getSource().getValue().stringValue();
    QuadSpool spool = new QuadSpool();
    boolean kept = false;
    try {
      Consumer<Quad> keep =
          quad -> {
            allowance.step();
            spool.add(
                label == null
                    ? quad
                    : Quad.of(quad.subject(), quad.predicate(), quad.object(), label));
          };
      new Request("LOAD", address, accept(formats), null)
          .send(allowance, answer -> read(answer, formatOf(answer, formats), allowance, keep));
      kept = true;
      return Optional.of(spool);
    } catch (RemoteFailure failure) {
      if (load.isSilent()) {
        return Optional.empty();
      }
      throw failure.of("LOAD", address);
    } finally {
      if (!kept) {
        spool.close();
      }
    }
  }

  private static Term labelOf(Value graph) {
    return RdfTerms.toTerm(graph)
        .orElseThrow(() -> new QueryException("No graph can be named <" + graph + ">"));
  }

  private static String accept(List<QuadFormat> formats) {
    return formats.stream()
            .flatMap(format -> format.mediaTypes().stream().limit(1))
            .map(type -> type + preference(type))
            .collect(Collectors.joining(", "))
        + ", */*;q=0.1";
  }

  /** Other servers mean something else by JSON or CSV, and JSON-LD has to be held whole. */
  private static String preference(String type) {
    return switch (type) {
      case "application/n-quads", "application/trig" -> "";
      case "application/n-triples", "text/turtle", "application/rdf+xml" -> ";q=0.9";
      case "application/ld+json" -> ";q=0.5";
      default -> ";q=0.2";
    };
  }

  private static QuadFormat formatOf(Request.Answer answer, List<QuadFormat> formats)
      throws RemoteFailure {
    String path = answer.address().getPath().toLowerCase(Locale.ROOT);
    String extension = path.substring(path.lastIndexOf('.') + 1);
    Optional<QuadFormat> byName =
        formats.stream().filter(format -> format.extensions().contains(extension)).findFirst();
    Optional<QuadFormat> byType =
        formats.stream()
            .filter(format -> format.mediaTypes().contains(answer.mediaType()))
            .findFirst();
    return (VAGUE_TYPES.contains(answer.mediaType())
            ? byName.or(() -> byType)
            : byType.or(() -> byName))
        .orElseThrow(
            () ->
                new RemoteFailure(
                    "no format is known for its name or for its type \""
                        + answer.mediaType()
                        + "\""));
  }

  private static void read(
      Request.Answer answer, QuadFormat format, Allowance allowance, Consumer<Quad> quads)
      throws IOException, RemoteFailure {
    long room = allowance.options().memoryBudget() / BUDGET_PER_LINE_BYTE;
    ReadOptions options =
        ReadOptions.DEFAULT
            .withBase(answer.address().toString().replaceFirst("^([^/]*//)[^/]*@", "$1"))
            .withBlankNodePrefix(SimpleValueFactory.getInstance().createBNode().getID() + "_")
            .withMaxLineBytes(
                (int) Math.max(1, Math.min(room, ReadOptions.DEFAULT_MAX_LINE_BYTES)));
    try (QuadSource source =
        format.parser().orElseThrow().read(answer.body(), "document", options)) {
      source.forEach(quads);
    } catch (SyntaxException bad) {
      answer.body().checkIntact();
      throw new RemoteFailure(
          "line %d, column %d: %s".formatted(bad.line(), bad.column(), bad.problem()), bad);
    } catch (InvalidDataException bad) {
      throw new RemoteFailure(String.valueOf(bad.getMessage()), bad);
    } catch (RuntimeException failure) {
      answer.body().checkIntact();
      throw failure;
    }
    answer.body().checkIntact();
  }
}
