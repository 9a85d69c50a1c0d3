/**
 * Terms, graphs and traversals, and the interfaces that backends, formats and languages implement.
 */
@SuppressWarnings("requires-automatic") // RE2/J has no module descriptor.
module io.quadrille {
  requires transitive org.jspecify;
  requires re2j;

  exports io.quadrille;
  exports io.quadrille.format;
  exports io.quadrille.language;
  exports io.quadrille.spi;
  exports io.quadrille.spi.support;

  uses io.quadrille.format.QuadFormat;
  uses io.quadrille.language.QueryLanguage;
  uses io.quadrille.spi.Backend;
}
