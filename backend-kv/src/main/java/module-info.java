/** The durable embedded backend, {@code lmdb:DIR}. It is used through the API alone. */
module io.quadrille.kv {
  requires io.quadrille;
  requires com.github.benmanes.caffeine;
  requires org.lwjgl.lmdb;

  provides io.quadrille.spi.Backend with
      io.quadrille.kv.LmdbBackend;
}
