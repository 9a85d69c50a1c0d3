package io.quadrille.language;

/** How terms appear in results. */
public enum ResultStyle {
  /** Strings, numbers and booleans: an IRI is {@code "<x>"}, and text loses its language. */
  JSON,
  /** JSON-LD's node and value objects: an IRI is <code>{"&#64;id": "x"}</code>. */
  JSON_LD
}
