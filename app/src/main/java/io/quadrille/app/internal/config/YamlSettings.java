package io.quadrille.app.internal.config;

import io.quadrille.ConfigurationException;
import io.quadrille.SyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads the settings of a YAML file. Values stay text, so no tag makes an object. */
final class YamlSettings {
  private final Path file;
  private final List<Setting> settings = new ArrayList<>();

  private YamlSettings(Path file) {
    this.file = file;
  }

  static List<Setting> read(String text, Path file) {
    YamlSettings reader = new YamlSettings(file);
    reader.compose(text).filter(root -> !isNull(root)).ifPresent(root -> reader.add("", 1, root));
    return reader.settings;
  }

  private Optional<Node> compose(String text) {
    try {
      return new Compose(LoadSettings.builder().setSchema(new CoreSchema()).build())
          .composeString(text);
    } catch (MarkedYamlEngineException e) {
      // The exception is dropped because it quotes the line, which may hold a password.
      String context = Objects.toString(e.getContext(), "");
      String problem = context.isEmpty() ? e.getProblem() : context + ", " + e.getProblem();
      throw mistake(e.getProblemMark(), problem);
    } catch (ReaderException e) {
      String before = text.substring(0, Math.min(e.getPosition(), text.length()));
      throw new ConfigurationException(
          "%s:%s: YAML does not allow the character U+%04X"
              .formatted(file, (before + "?").lines().count(), e.getCodePoint()),
          e);
    } catch (YamlEngineException e) {
      throw new ConfigurationException(file + ": " + e.getMessage(), e);
    } catch (StackOverflowError e) {
      throw new ConfigurationException(file + ": the values are nested too deeply");
    }
  }

  private void add(String prefix, int depth, Node node) {
    if (!(node instanceof MappingNode mapping)) {
      throw mistake(node.getStartMark(), "expected keys and values, as in 'store:'");
    }
    for (NodeTuple entry : mapping.getValue()) {
      Optional<Mark> start = entry.getKeyNode().getStartMark();
      if (!(entry.getKeyNode() instanceof ScalarNode name)) {
        throw mistake(start, "a key must be a word");
      }
      String key = prefix + name.getValue();
      Node value = entry.getValueNode();
      if (value instanceof MappingNode && depth < Setting.DEEPEST_KEY) {
        add(key + ".", depth + 1, value);
      } else if (!isNull(value)) {
        String text = value instanceof ScalarNode scalar ? scalar.getValue() : null;
        settings.add(new Setting(key, text, file, start.map(Mark::getLine).orElse(0) + 1));
      }
    }
  }

  private static boolean isNull(Node node) {
    return node.getTag().equals(Tag.NULL);
  }

  private SyntaxException mistake(Optional<Mark> mark, String problem) {
    return new SyntaxException(
        file.toString(),
        mark.map(Mark::getLine).orElse(0) + 1L,
        mark.map(Mark::getColumn).orElse(0) + 1L,
        problem,
        null);
  }
}
