/**
 * The durable embedded backends, {@code lmdb:DIR} and {@code rocksdb:DIR}, used through the API.
 */
@SuppressWarnings("requires-automatic") // RocksDB has no module descriptor.
module io.quadrille.kv {
  requires io.quadrille;
  requires com.github.benmanes.caffeine;
  requires org.lwjgl.lmdb;
  requires static rocksdbjni;

  provides io.quadrille.spi.Backend with
      io.quadrille.kv.LmdbBackend,
      io.quadrille.kv.RocksDbBackend;
}
