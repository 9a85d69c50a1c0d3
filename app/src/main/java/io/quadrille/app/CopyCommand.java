package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.ConflictException;
import io.quadrille.CopyResult;
import io.quadrille.Digest;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.json.Json;
import io.quadrille.app.internal.store.StoreNames;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "copy",
    description = "Copy one snapshot of a store into another, and prove it with a digest of both.")
final class CopyCommand implements Runnable {
  private final Console console;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "URL",
      description = "The store to read: a URL, or a directory.")
  String from = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "URL",
      description = "The store to write, which is created if it is missing.")
  String to = "";

  @Option(names = "--merge", description = "Add to a target that holds data already.")
  boolean merge;

  CopyCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    StoreConfig source = store("--from", from).withMode(StoreConfig.Mode.READ_ONLY);
    StoreConfig target = store("--to", to);
    CopyResult result = copy(source, target);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("version", result.version());
    fields.put("added", result.added());
    fields.put("source", fields(result.source()));
    fields.put("target", fields(result.target()));
    String quads = count(result.source().quads(), "quad");
    console.notice(
        merge
            ? "Merged %s, of which %s new. The target has every one of them."
                .formatted(quads, result.added() == 1 ? "1 was" : result.added() + " were")
            : "Copied " + quads + ". The digests of both sides agree.");
    console.print(Json.of(fields) + "\n");
  }

  private CopyResult copy(StoreConfig sourceConfig, StoreConfig targetConfig) {
    try (Graph source = Graph.open(sourceConfig);
        Graph target = Graph.open(targetConfig)) {
      console.status("Copying");
      return merge ? source.mergeInto(target) : source.copyTo(target);
    } catch (ConflictException refused) {
      throw merge
          ? refused
          : new ConflictException(refused.getMessage() + ". To add to it, pass --merge", refused);
    }
  }

  private StoreConfig store(String option, String value) {
    if (value.isBlank()) {
      throw new UsageException(option + " is empty");
    }
    if (StoreNames.namesBackend(value)) {
      throw new UsageException(
          "%s %s names a backend, and needs a URL. For a directory of that name, write ./%s"
              .formatted(option, value, value));
    }
    StoreConfig config = new StoreNames(console.environment()).urlOrDirectory(value);
    if (config.scheme().equals(StoreNames.MEMORY)) {
      throw new UsageException(
          option + " cannot be in memory: such a store starts empty, and nothing is kept");
    }
    return config;
  }

  private static Map<String, Object> fields(Digest digest) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("quads", digest.quads());
    fields.put("digest", digest.hash());
    return fields;
  }
}
