/** The backend for the URL {@code memory:}. */
module io.quadrille.backend.memory {
  requires transitive io.quadrille;

  exports io.quadrille.backend.memory;

  provides io.quadrille.spi.Backend with
      io.quadrille.backend.memory.MemoryBackend;
}
