package io.quadrille.backend.memory;

import io.quadrille.InvalidDataException;
import io.quadrille.backend.memory.internal.dictionary.DictionaryEditor;
import io.quadrille.backend.memory.internal.dictionary.StagedTerms;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;

/**
 * The quads of a load, numbered apart from any store. Reading a source thus holds up no other
 * writer, and a source that fails has touched nothing.
 */
final class StagedLoad {
  private final int limit;
  private final TupleList quads = new TupleList();
  private StagedTerms terms = new StagedTerms();

  /** Takes up to {@code limit} quads, repeats included, and as many distinct terms. */
  StagedLoad(int limit) {
    this.limit = limit;
  }

  void add(QuadBatch batch) {
    for (int quad = 0; quad < batch.size(); quad++) {
      long head =
          Tuples.pair(id(batch, quad, Position.SUBJECT), id(batch, quad, Position.PREDICATE));
      long tail = Tuples.pair(id(batch, quad, Position.OBJECT), id(batch, quad, Position.LABEL));
      if (quads.size() == limit || terms.size() > limit) {
        throw new InvalidDataException(
            "One load into a memory store takes at most "
                + limit
                + " quads and as many distinct terms; load the data in parts");
      }
      quads.add(head, tail);
    }
  }

  /** Moves the terms into a dictionary, and returns the quads with the ids that they have there. */
  TupleList resolve(DictionaryEditor dictionary) {
    quads.translate(dictionary.internAll(terms));
    // Frees the staged copy of the terms before the indexes need the room.
    terms = new StagedTerms();
    return quads;
  }

  private int id(QuadBatch batch, int quad, Position position) {
    int length = batch.length(quad, position);
    return length == 0 ? 0 : terms.intern(batch.bytes(), batch.offset(quad, position), length);
  }
}
