package io.quadrille.app.internal.config;

import io.quadrille.app.internal.console.Environment;
import io.quadrille.app.internal.console.SavedText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the configuration file where Cayley does, and under Quadrille's name too. */
final class ConfigFiles {
  private static final List<String> VARIABLES = List.of("QUADRILLE_CFG", "CAYLEY_CFG");
  private static final List<String> NAMES = List.of("quadrille", "cayley");
  private static final List<String> EXTENSIONS = List.of(".json", ".yaml", ".yml");

  private ConfigFiles() {}

  /** The file that counts when no option names one. One that a variable names may be missing. */
  static Optional<Path> find(Environment environment) {
    for (String variable : VARIABLES) {
      Optional<String> named = environment.variable(variable).filter(name -> !name.isEmpty());
      if (named.isPresent()) {
        return named.map(environment.workingDirectory()::resolve);
      }
    }
    for (Path directory :
        List.of(
            environment.workingDirectory(),
            environment.home().resolve(".quadrille"),
            environment.home().resolve(".cayley"),
            environment.systemDirectory())) {
      for (String name : NAMES) {
        for (String extension : EXTENSIONS) {
          Path file = directory.resolve(name + extension);
          if (Files.isRegularFile(file)) {
            return Optional.of(file);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The name tells JSON from YAML, or else the text does, as in the old {@code cayley.cfg}. */
  static List<Setting> read(Path file) {
    String text = SavedText.read(file);
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean yaml = name.endsWith(".yml") || name.endsWith(".yaml");
    return name.endsWith(".json") || (!yaml && text.stripLeading().startsWith("{"))
        ? JsonSettings.read(text, file)
        : YamlSettings.read(text, file);
  }
}
