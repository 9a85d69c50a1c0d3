package io.quadrille.app.internal.http;

import java.io.InputStream;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.Attributes;

/**
 * A form with files. The servlet's own parser would hold a field without a file name in the heap.
 */
final class MultipartForm implements AutoCloseable {
  private static final String UNREADABLE = "Couldn't read file: ";

  private final MultiPartFormData.Parts parts;

  /** Parses a body that has been taken in, and so has met its limit. */
  MultipartForm(Request request, Spool body) {
    if (!request.contentType().equals("multipart/form-data")) {
      throw Refusal.badRequest(UNREADABLE + "the body is not multipart/form-data");
    }
    MultiPartConfig onDisk =
        new MultiPartConfig.Builder()
            .location(System.getProperty("java.io.tmpdir"))
            .useFilesForPartsWithoutFileName(true)
            .maxSize(-1)
            .maxPartSize(-1)
            .build();
    try {
      parts =
          MultiPartFormData.getParts(
              Content.Source.from(body.read()),
              new Attributes.Mapped(),
              request.header("Content-Type").orElseThrow(),
              onDisk);
    } catch (RuntimeException e) {
      throw Refusal.unreadable(e, UNREADABLE + "the form is malformed");
    }
  }

  InputStream field(String name) {
    MultiPart.Part part = parts.getFirst(name);
    if (part == null) {
      throw Refusal.badRequest(UNREADABLE + "no field is named " + name);
    }
    return Content.Source.asInputStream(part.createContentSource());
  }

  @Override
  public void close() {
    parts.close();
  }
}
