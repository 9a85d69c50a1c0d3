package io.quadrille.app.internal.config;

import java.util.List;

/** A setting of a configuration file that has a meaning here. */
public enum ConfigKey {
  BACKEND,
  ADDRESS,
  READ_ONLY,
  IGNORE_DUPLICATES,
  IGNORE_MISSING,
  TIMEOUT;

  /**
   * Its keys, today's and those of older Cayleys. Of several in one file, the first here counts.
   */
  List<String> spellings() {
    return switch (this) {
      case BACKEND -> List.of("store.backend", "database");
      case ADDRESS -> List.of("store.address", "store.path", "db_path");
      case READ_ONLY -> List.of("store.read_only", "read_only");
      case IGNORE_DUPLICATES ->
          List.of(
              "store.options.ignore_duplicate",
              "db_options.ignore_duplicate",
              "load.ignore_duplicates",
              "load.ignore_duplicate");
      case IGNORE_MISSING ->
          List.of(
              "store.options.ignore_missing", "db_options.ignore_missing", "load.ignore_missing");
      case TIMEOUT -> List.of("query.timeout", "timeout");
    };
  }

  /** Fails on a value of the wrong kind, so that any command finds it and not just the server. */
  void check(Setting setting) {
    Object unused =
        switch (this) {
          case BACKEND, ADDRESS -> setting.text();
          case READ_ONLY, IGNORE_DUPLICATES, IGNORE_MISSING -> setting.flag();
          case TIMEOUT -> setting.duration();
        };
  }
}
