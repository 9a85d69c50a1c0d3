module io.quadrille.examples.backend {
  requires io.quadrille;

  provides io.quadrille.spi.Backend with
      io.quadrille.examples.backend.CopyOnWriteBackend;
}
