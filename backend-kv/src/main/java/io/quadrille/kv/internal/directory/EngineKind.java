package io.quadrille.kv.internal.directory;

/** The engines, and what tells their stores apart. Nothing here needs an engine's library. */
public enum EngineKind {
  LMDB("lmdb", "LMDB", "data.mdb", "Linux (glibc), macOS and Windows on x64 and arm64"),
  ROCKSDB("rocksdb", "RocksDB", "data.rocksdb", "Linux, macOS and Windows (x64)");

  private final String scheme;
  private final String title;
  private final String dataName;
  private final String platforms;

  EngineKind(String scheme, String title, String dataName, String platforms) {
    this.scheme = scheme;
    this.title = title;
    this.dataName = dataName;
    this.platforms = platforms;
  }

  public String scheme() {
    return scheme;
  }

  public String title() {
    return title;
  }

  /** The name of the file or directory that holds a whole store. */
  public String dataName() {
    return dataName;
  }

  /** Where the native library runs. */
  public String platforms() {
    return platforms;
  }
}
