package io.quadrille;

/** The IRIs that Quadrille gives a meaning to. */
public final class Vocabulary {
  /** The namespace of the XML Schema datatypes. */
  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";

  public static final Iri XSD_STRING = new Iri(XSD + "string");
  public static final Iri XSD_BOOLEAN = new Iri(XSD + "boolean");
  public static final Iri XSD_INTEGER = new Iri(XSD + "integer");
  public static final Iri XSD_DECIMAL = new Iri(XSD + "decimal");
  public static final Iri XSD_DOUBLE = new Iri(XSD + "double");
  public static final Iri XSD_DATE_TIME = new Iri(XSD + "dateTime");
  public static final Iri RDF_LANG_STRING =
      new Iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#langString");

  /**
   * The label of a store's own quads, such as its schema. A {@link Graph} leaves them out of
   * matches, node lists, counts and removals unless this label is named.
   */
  public static final Iri SYSTEM_LABEL = new Iri("urn:quadrille:system");

  /** In a system quad, links a namespace to its prefix, which is a plain string. */
  public static final Iri PREFIX = new Iri("urn:quadrille:prefix");

  private Vocabulary() {}
}
