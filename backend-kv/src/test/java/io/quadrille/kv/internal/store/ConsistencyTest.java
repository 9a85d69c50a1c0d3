package io.quadrille.kv.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.StorageException;
import io.quadrille.kv.Quads;
import io.quadrille.kv.TestEngine;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableEditor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that a bug would leave: every checksum holds, and yet the spaces disagree. */
class ConsistencyTest {
  private TestEngine engine;
  private KvStore store;

  /** The ids are a 1, p 2, b 3 and g 4. */
  @BeforeEach
  void fill(@TempDir Path directory) {
    engine = new TestEngine(directory);
    store = engine.store(TestEngine.usualSettings());
    store.apply(Quads.adding(Quads.quad("a p b"), Quads.quad("b p b g")));
    assertThat(problems()).isEmpty();
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void quadsThatAnIndexLacksOrHasAloneAreNamed() {
    remove(Index.POS.table(), 2, 3, 1, 0);
    put(Index.OSP.table(), 1, 3, 2, 0);
    remove(Index.LPOS.table(), 4, 2, 3, 3);
    assertThat(problems())
        .containsExactly(
            "quadrille.pos lacks the quad <a> <p> <b>",
            "quadrille.osp should not have the quad <b> <p> <a>",
            "quadrille.lpos lacks the quad <b> <p> <b> <g>");
  }

  @Test
  void wrongReferenceCountsAreNamed() {
    remove(Table.REFERENCES, 1, 0);
    put(Table.REFERENCES, 3, 2);
    put(Table.REFERENCES, 9, 1);
    assertThat(problems())
        .containsExactly(
            "quadrille.references lacks the reference count of <a>",
            "quadrille.references has the reference count of <b> as 2, not 3",
            "quadrille.references should not have the reference count of #9");
  }

  @Test
  void wrongStatisticsAreNamed() {
    put(Table.PREDICATES, 2, 2, 1, 2);
    assertThat(problems())
        .containsExactly("quadrille.predicates has the statistics of <p> as 2/1/2, not 2/2/1");
  }

  @Test
  void aWrongHashIsNamed() {
    long hash =
        engine.rows(Table.HASHES).stream()
            .filter(row -> row.get(1) == 3)
            .findAny()
            .orElseThrow()
            .get(0);
    remove(Table.HASHES, hash, 3);
    put(Table.HASHES, hash, 1);
    assertThat(problems())
        .containsExactly(
            "quadrille.hashes should not have a hash of <a>",
            "quadrille.hashes lacks a hash of <b>");
  }

  @Test
  void aTermThatNoQuadUsesIsNamed() {
    putBlock(7, 7, 1, 'x');
    assertThat(problems())
        .containsExactly(
            "The id of <x> is yet to be issued",
            "quadrille.terms should not have the term <x>",
            "quadrille.hashes lacks a hash of <x>");
  }

  @Test
  void missingTermsAreNamedAndStopACompaction() {
    putBlock(4, 1, 1, 'a');
    assertThat(problems()).contains("quadrille.terms lacks the term #2");
    assertThatThrownBy(() -> store.compact(Duration.ZERO))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("1 terms for 4 nodes");
  }

  @Test
  void bytesThatAreNoTermAreFound() {
    putBlock(7, 7, 1, 0xff);
    putBlock(8, 8, 99, 'x');
    assertThat(problems())
        .contains(
            "The bytes of term #7 are not those of a term",
            "The bytes of term #8 are not those of a term");
  }

  @Test
  void aTermInTheWrongBlockIsAnError() {
    putBlock(7, 2, 1, 'x');
    assertThatThrownBy(this::problems).hasMessageContaining("term 2 is in the wrong block");
  }

  @Test
  void aPieceOfNoTermIsFound() {
    Entry piece = new Entry().writeOrdered(3).writeOrdered(0).endKey().writeByte(1);
    engine.change(update -> update.put(Space.LONG_TERMS, piece.seal(Space.LONG_TERMS)));
    assertThat(problems()).containsExactly("quadrille.long_terms has pieces of no term: 1");
  }

  @Test
  void eachWrongTotalIsNamed() {
    engine.change(update -> Meta.write(update, Meta.TOTALS_KEY, 1, 5, 10, 11, 12, 13, 14, 15, 16));
    assertThat(problems())
        .containsExactly(
            "quadrille.meta counts 11 quads, not 2",
            "quadrille.meta counts 12 labelled quads, not 1",
            "quadrille.meta counts 10 nodes, not 4",
            "quadrille.meta counts 13 distinct subjects, not 2",
            "quadrille.meta counts 14 distinct predicates, not 1",
            "quadrille.meta counts 15 distinct objects, not 1",
            "quadrille.meta counts 16 distinct labels, not 1");
  }

  /** Stores a block of one term, which is a kind and one byte. */
  private void putBlock(long bound, long id, int kind, int text) {
    Entry block = new Entry().writeOrdered(bound).endKey().writeByte(0x10).writeVarint(id - 1);
    block.writeVarint(2).writeByte(kind).writeByte(text).seal(Space.TERMS);
    engine.change(update -> update.put(Space.TERMS, block));
  }

  private void put(Table table, long... row) {
    edit(table, row, editor -> editor.put(row));
  }

  private void remove(Table table, long... row) {
    edit(table, row, TableEditor::remove);
  }

  private void edit(Table table, long[] row, Consumer<TableEditor> change) {
    engine.change(
        update -> {
          TableEditor editor = new TableEditor(update, table, 670);
          editor.find(row);
          change.accept(editor);
          editor.finish();
        });
  }

  private List<String> problems() {
    List<String> problems = new ArrayList<>();
    store.verify(problems::add);
    return problems;
  }
}
