package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Graph;
import io.quadrille.Term;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.store.Deduplication;
import io.quadrille.app.internal.store.StoreOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dedup",
    description = "Merge the nodes of a type that have the same outgoing quads, atomically.")
final class DedupCommand implements Runnable {
  private static final String RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

  private final Console console;

  @Mixin final StoreOptions store;

  @Option(
      names = "--pred",
      paramLabel = "IRI",
      description = "The predicate that gives a node's type, as stored. Default: ${DEFAULT-VALUE}")
  String predicate = "rdf:type";

  @Option(names = "--type", required = true, paramLabel = "IRI", description = "The type.")
  String type = "";

  DedupCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    Term typedBy = iri("--pred", predicate);
    Term wanted = iri("--type", type);
    Deduplication done;
    try (Graph graph = store.openExisting()) {
      console.status("Comparing");
      done = Deduplication.run(graph, typedBy, wanted);
    }
    if (done.nodes() == 0) {
      String advice =
          predicate.equals("rdf:type") ? " For the full IRI, use --pred " + RDF_TYPE : "";
      console.notice("No node has " + typedBy + " " + wanted + "." + advice);
    } else {
      console.notice(
          "Merged away %s among %s: removed %s, added %s."
              .formatted(
                  count(done.merged(), "duplicate"),
                  count(done.nodes(), "node"),
                  count(done.commit().removed(), "quad"),
                  count(done.commit().added(), "quad")));
    }
    store.warnIfInMemory();
  }

  private static Term iri(String option, String text) {
    String bare = text.replaceFirst("^<(.*)>$", "$1");
    if (bare.isEmpty()) {
      throw new UsageException(option + " is empty");
    }
    return Term.iri(bare);
  }
}
