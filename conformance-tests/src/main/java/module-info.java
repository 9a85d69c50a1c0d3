// Open, because JUnit runs the suites by reflection.
open module io.quadrille.conformance {
  requires transitive io.quadrille;
  requires transitive org.junit.jupiter.api;
  requires org.junit.jupiter.params;
  requires org.junit.platform.launcher;

  exports io.quadrille.conformance;
  exports io.quadrille.conformance.model;
}
