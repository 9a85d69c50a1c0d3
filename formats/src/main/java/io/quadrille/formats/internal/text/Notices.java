package io.quadrille.formats.internal.text;

/** Tells the user of something in a document that was read, but perhaps not as it was meant. */
public final class Notices {
  private static final System.Logger LOG = System.getLogger("io.quadrille.formats.QuadFiles");

  private Notices() {}

  public static void warn(String source, Place place, String notice) {
    LOG.log(System.Logger.Level.WARNING, source + ":" + place.line() + ": " + notice);
  }
}
