package io.quadrille.formats.internal.pquads;

import static io.quadrille.formats.internal.loss.TermStringRows.NAMES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.quadrille.AbortedException;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.pquads.Fields.Malformed;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Records;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads pquads. In an error, the line is the quad's number, and the column the file's byte. */
public final class PQuadsReader implements QuadSource {
  private static final int PREAMBLE_BYTES = 8;

  private final InputStream in;
  private final String source;
  private final ReadOptions options;
  // A position that a message leaves out keeps its term, but for the label.
  private final @Nullable Term[] terms = new Term[NAMES.size()];
  private boolean hasReferences = true;
  private boolean ended;
  private long number = 1;
  private long offset;
  private long produced;

  private PQuadsReader(InputStream in, String source, ReadOptions options) {
    this.in = new BufferedInputStream(in, 1 << 16);
    this.source = source;
    this.options = options;
  }

  public static QuadSource of(InputStream in, String source, ReadOptions options) {
    return new PQuadsReader(in, source, options);
  }

  /** Reads a bare Value. */
  public static Term loneTerm(byte[] bytes, String source) {
    Term term;
    try {
      term = Values.read(new Fields(bytes));
    } catch (Malformed e) {
      throw new SyntaxException(source, 1, e.offset + 1L, String.valueOf(e.getMessage()), null);
    }
    if (term == null) {
      throw new SyntaxException(source, 1, 1, "expected a Value message with a term", null);
    }
    return term;
  }

  @Override
  public boolean next(QuadBatch batch) {
    batch.clear();
    try {
      if (offset == 0 && !ended) {
        readHeader();
      }
      for (; !ended && !batch.isFull(); number++) {
        AbortedException.throwIfInterrupted();
        byte[] message = readMessage();
        if (message == null) {
          ended = true;
        } else {
          addQuad(message, batch);
        }
      }
    } catch (IOException e) {
      throw new SyntaxException(source, number, offset + 1, String.valueOf(e.getMessage()), e);
    }
    return batch.size() > 0;
  }

  @Override
  public void close() {}

  private void readHeader() throws IOException {
    byte[] preamble = in.readNBytes(PREAMBLE_BYTES);
    if (preamble.length == 0) {
      ended = true;
      return;
    }
    if (preamble.length < PREAMBLE_BYTES
        || !new String(preamble, ISO_8859_1).startsWith(Wire.MAGIC)) {
      throw error(0, "not a pquads file");
    }
    int version =
        ByteBuffer.wrap(preamble).order(ByteOrder.LITTLE_ENDIAN).getInt(Wire.MAGIC.length());
    if (version != Wire.VERSION) {
      throw error(
          Wire.MAGIC.length(), "unsupported pquads version: " + Integer.toUnsignedLong(version));
    }
    offset = PREAMBLE_BYTES;
    byte[] header = readMessage();
    if (header == null) {
      throw error(offset, "the file ends before its header");
    }
    try {
      for (Fields fields = new Fields(header); fields.next(); ) {
        if (fields.number() == Wire.HEADER_NOT_STRICT) {
          hasReferences = fields.varint() == 0;
        }
      }
    } catch (Malformed e) {
      throw error(offset - header.length + e.offset, "in the header, " + e.getMessage());
    }
  }

  /** The next message, or null at the end of the file. */
  private byte @Nullable [] readMessage() throws IOException {
    long start = offset;
    long length = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7, offset++) {
      next = in.read();
      if (next < 0 && shift == 0) {
        return null;
      }
      if (next < 0) {
        throw error(start, "the file ends within the length of a message");
      }
      length |= (next & 0x7fL) << shift;
      if (length > options.maxLineBytes() || shift > Integer.SIZE) {
        throw error(start, Limits.tooLong("the message", options.maxLineBytes()));
      }
    }
    // This takes memory only as the bytes arrive, whatever length was claimed.
    byte[] message = in.readNBytes((int) length);
    if (message.length < length) {
      throw error(start, "the file ends within a message of " + length + " bytes");
    }
    offset += length;
    return message;
  }

  private void addQuad(byte[] message, QuadBatch batch) {
    Quad quad;
    try {
      quad = decode(new Fields(message));
    } catch (Malformed e) {
      // The quads that follow must not take their terms from before the one that is lost.
      Arrays.fill(terms, null);
      Records.reject(
          error(offset - message.length + e.offset, String.valueOf(e.getMessage())), options);
      return;
    }
    produced += Limits.sizeOf(quad);
    if (Limits.isOverExpanded(produced, offset, options.maxLineBytes())) {
      throw error(offset - message.length, Limits.TOO_EXPANDED);
    }
    batch.add(quad);
  }

  private Quad decode(Fields fields) {
    terms[Position.LABEL.index()] = null;
    while (fields.next()) {
      int position = fields.number() - 1;
      if (position < terms.length) {
        Term term =
            hasReferences && position != Position.OBJECT.index()
                ? Values.readReference(fields.message())
                : Values.read(fields.message());
        if (term != null) {
          terms[position] = Records.prefixed(term, options);
        }
      }
    }
    return new Quad(required(0), required(1), required(2), terms[3]);
  }

  private Term required(int position) {
    Term term = terms[position];
    if (term == null) {
      throw new Malformed(0, "the quad has no " + NAMES.get(position) + ", nor one to repeat");
    }
    return term;
  }

  private SyntaxException error(long at, String problem) {
    return new SyntaxException(source, number, at + 1, problem, null);
  }
}
