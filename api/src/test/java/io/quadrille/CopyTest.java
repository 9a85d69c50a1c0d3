package io.quadrille;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CopyTest {
  private static final Quad PLAIN = Quad.of(iri("a"), iri("p"), iri("b"));
  private static final Quad LABELLED = Quad.of(iri("b"), iri("q"), literal("c"), iri("g"));
  private static final Quad OTHER = Quad.of(iri("x"), iri("y"), iri("z"));
  private static final Quad SYSTEM = Quad.of(iri("p"), iri("q"), iri("r"), Vocabulary.SYSTEM_LABEL);

  private final FaultyStore from = new FaultyStore();
  private final FaultyStore to = new FaultyStore();
  private final Graph source = Graph.of(from);
  private final Graph target = Graph.of(to);

  @BeforeEach
  void fill() {
    source.add(PLAIN, LABELLED);
  }

  /** The value was worked out apart from this code, from the definition in docs/operations.md. */
  @Test
  void theDigestIsAsDocumentedInAnyOrder() {
    assertThat(target.digest()).isEqualTo(new Digest(0, "0".repeat(64)));
    target.add(LABELLED);
    target.add(PLAIN);
    assertThat(List.of(source.digest(), target.digest()))
        .containsOnly(
            new Digest(2, "dba41b5cdd595db12461b60019c57c7f9c920e1dd50f8aaee1889951a5e03038"));
  }

  @Test
  void aCopyHasTheSystemQuadsFirstAndTheSourcesDigest() {
    source.add(SYSTEM);
    assertThat(source.copyTo(target))
        .isEqualTo(new CopyResult(2, source.digest(), source.digest(), 3));
    assertThat(to.snapshot().match(QuadPattern.ALL).toList())
        .containsExactly(SYSTEM, PLAIN, LABELLED);
  }

  @Test
  void aWriteDuringTheCopyGoesOnAndIsLeftOut() {
    Digest before = source.digest();
    onFirstScan(from, () -> source.add(OTHER));
    assertThat(source.copyTo(target)).isEqualTo(new CopyResult(1, before, before, 2));
    assertThat(source.contains(OTHER)).isTrue();
  }

  @Test
  void aTargetWithEvenASystemQuadIsRefusedAndLeftAlone() {
    target.add(SYSTEM);
    assertThatThrownBy(() -> source.copyTo(target))
        .isInstanceOf(ConflictException.class)
        .hasMessageContaining("holds data");
    assertThat(target.export().toList()).containsExactly(SYSTEM);
  }

  @Test
  void aMergeKeepsWhatTheTargetHad() {
    target.add(PLAIN, OTHER);
    CopyResult result = source.mergeInto(target);
    assertThat(target.export().toList()).containsExactlyInAnyOrder(PLAIN, LABELLED, OTHER);
    assertThat(result).isEqualTo(new CopyResult(1, source.digest(), target.digest(), 1));
  }

  @Test
  void aTargetThatAltersAQuadFailsBothProofs() {
    to.answers = (asked, quads) -> quads.map(quad -> quad.equals(PLAIN) ? OTHER : quad);
    assertThatThrownBy(() -> source.copyTo(target))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("differs from its source")
        .hasMessageEndingWith(source.digest().hash());
    assertThatThrownBy(() -> source.mergeInto(target))
        .isInstanceOf(StorageException.class)
        .hasMessageEndingWith("lacks 1 of the source's quads");
  }

  @Test
  void aSourceThatAnswersShortIsNotCopied() {
    from.answers = (asked, quads) -> quads.filter(PLAIN::equals);
    from.totals = stats -> new Stats(2, 6, 1);
    assertThatThrownBy(() -> source.copyTo(target))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("counts 2 quads, and gave 1");
    assertThat(target.stats().quads()).isZero();
  }

  private static void onFirstScan(FaultyStore store, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    store.answers =
        (QuadPattern asked, Stream<Quad> quads) -> {
          if (!done.getAndSet(true)) {
            action.run();
          }
          return quads;
        };
  }
}
