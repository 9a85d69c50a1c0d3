package io.quadrille.backend.memory;

import io.quadrille.InvalidDataException;
import io.quadrille.backend.memory.internal.dictionary.DictionaryEditor;
import io.quadrille.backend.memory.internal.dictionary.StagedTerms;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.support.HashedBatch;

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

  void add(HashedBatch batch) {
    int[] ids = terms.intern(batch);
    if (ids.length / Tuples.COLUMNS > limit - quads.size() || terms.size() > limit) {
      throw new InvalidDataException(
          "One load into a memory store takes at most "
              + limit
              + " quads and as many distinct terms; load the data in parts");
    }
    for (int at = 0; at < ids.length; at += Tuples.COLUMNS) {
      quads.add(Tuples.pair(ids[at], ids[at + 1]), Tuples.pair(ids[at + 2], ids[at + 3]));
    }
  }

  /** Moves the terms into a dictionary, and returns the quads with the ids that they have there. */
  TupleList resolve(DictionaryEditor dictionary) {
    quads.translate(dictionary.internAll(terms));
    // Frees the staged copy of the terms before the indexes need the room.
    terms = new StagedTerms();
    return quads;
  }
}
