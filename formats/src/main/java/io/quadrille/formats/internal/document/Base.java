package io.quadrille.formats.internal.document;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Wording;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What relative IRIs are resolved against, by RFC 3986. The libraries' resolvers will not do: they
 * add or undo percent escapes, or take any reference with a colon to be absolute.
 *
 * @param iri empty if there is no base, so that relative IRIs stay as they are written
 */
public record Base(String iri) {
  private static final String SCHEME = "[A-Za-z][A-Za-z0-9+.-]*+:";
  private static final Pattern ABSOLUTE = Pattern.compile(SCHEME);
  private static final Pattern PARTS =
      Pattern.compile("(?s)((?:" + SCHEME + ")?)((?://[^/?#]*+)?)([^?#]*+)((?:\\?[^#]*+)?)(.*)");

  /** Each part has its delimiter, and is empty if it is absent. */
  private record Parts(
      String scheme, String authority, String path, String query, String fragment) {
    static Parts of(String iri) {
      Matcher parts = PARTS.matcher(iri);
      if (!parts.matches()) {
        throw new IllegalStateException("The pattern takes any text");
      }
      return new Parts(
          parts.group(1), parts.group(2), parts.group(3), parts.group(4), parts.group(5));
    }
  }

  public static Base of(ReadOptions options) {
    return new Base(options.base().orElse(""));
  }

  public static boolean isAbsolute(String iri) {
    return ABSOLUTE.matcher(iri).lookingAt();
  }

  /** Why a strict reading refuses an IRI that is still relative. */
  public static String stillRelative(String iri) {
    return "the IRI <" + Wording.excerpt(iri) + "> is relative, and there is no base (--base)";
  }

  /** The base that a document declares within this one. */
  public Base within(String reference) {
    return new Base(resolve(reference));
  }

  public String resolve(String reference) {
    if (iri.isEmpty() || isAbsolute(reference)) {
      return reference;
    }
    Parts base = Parts.of(iri);
    Parts relative = Parts.of(reference);
    String ending = relative.query() + relative.fragment();
    if (!relative.authority().isEmpty()) {
      return base.scheme() + relative.authority() + withoutDots(relative.path()) + ending;
    }
    String root = base.scheme() + base.authority();
    if (relative.path().isEmpty()) {
      return root + base.path() + (relative.query().isEmpty() ? base.query() : "") + ending;
    }
    String folder = base.path().substring(0, base.path().lastIndexOf('/') + 1);
    if (relative.path().startsWith("/")) {
      folder = "";
    } else if (base.path().isEmpty() && !base.authority().isEmpty()) {
      folder = "/";
    }
    return root + withoutDots(folder + relative.path()) + ending;
  }

  private static String withoutDots(String path) {
    if (!path.startsWith(".") && !path.contains("/.")) {
      return path;
    }
    StringBuilder kept = new StringBuilder(path.startsWith("/") ? "/" : "");
    int root = kept.length();
    for (int from = root; from < path.length(); ) {
      int slash = path.indexOf('/', from);
      int to = slash < 0 ? path.length() : slash + 1;
      String segment = path.substring(from, slash < 0 ? to : slash);
      if (segment.equals("..")) {
        kept.setLength(Math.max(root, kept.lastIndexOf("/", kept.length() - 2) + 1));
      } else if (!segment.equals(".")) {
        kept.append(path, from, to);
      }
      from = to;
    }
    return kept.toString();
  }
}
