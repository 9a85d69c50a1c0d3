package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.AbortedException.Reason;
import io.quadrille.SyntaxException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gizmo at a prompt. */
class SessionTest extends GizmoFixture {
  @BeforeEach
  void startSession() {
    session = GIZMO.session();
  }

  @Test
  void variablesFunctionsAndNamespacesLast() {
    run("var a = 1; let b = 2; const c = 3; d = 4; function sum() { return a + b + c + d }");
    run("g.addNamespace('ex', 'http://example.org/'); a = 10; undefined");
    assertThat(run("g.emit(g.IRI('ex:x')); sum()")).containsExactly("<http://example.org/x>", 19L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"var", "let", "const"})
  void aNameCanBeDeclaredAgain(String keyword) {
    run(keyword + " a = 1");
    run(keyword + " a = 2");
    assertThat(value("a")).isEqualTo(2L);
  }

  @Test
  void aKeptPathSeesLaterWrites() {
    add("ann follows cy");
    run("var ann = g.V('<ann>', '<ann>'), followed = ann.out('<follows>').order()");
    assertThat(value("followed.toArray()")).isEqualTo(List.of("<cy>", "<cy>"));
    add("ann follows bo");
    assertThat(value("followed.toArray()")).isEqualTo(List.of("<bo>", "<bo>", "<cy>", "<cy>"));
    assertThat(value("g.V('<bo>').intersect(followed).count()")).isEqualTo(2L);
  }

  @Test
  void aKeptFunctionReportsToTheRunThatCallsIt() {
    addStar(3);
    run("var leaves = g.V('<hub>').out(), graphOfOld = g; function show() { leaves.all() }");
    options = options.withLimit(2);
    for (int i = 0; i < 2; i++) {
      assertThat(run("show()")).hasSize(2);
      assertThat(outcome.truncated()).isTrue();
    }
    assertThat(value("graphOfOld.emit(7)")).isEqualTo(7L);
  }

  @Test
  void failuresLeaveTheSessionUsable() {
    run("var kept = 1");
    assertInvalid("kept++; throw new Error('no')", "no");
    assertFails("kept +").isInstanceOf(SyntaxException.class);
    assertInvalid("(function again() { again() })()", "Too much recursion");
    options = options.withMemoryBudget(4 << 20);
    assertAborted("var all = []; for (;;) all.push({})", Reason.MEMORY);
    run("all = null");
    options = options.withTimeout(Duration.ofMillis(50));
    assertAborted("for (;;);", Reason.TIMEOUT);
    options = options.withTimeout(Duration.ZERO);
    assertThat(value("kept")).isEqualTo(2L);
  }

  @Test
  void nothingReachesAnotherSessionOrALoneScript() {
    run("var mine = 1; g.addDefaultNamespaces()");
    run("Array.prototype.second = function () { return this[1] }");
    assertThat(value("[1, 2].second()")).isEqualTo(2L);

    String probe = "[typeof mine, typeof [].second, g.IRI('rdf:type')]";
    List<String> untouched = List.of("undefined", "undefined", "<rdf:type>");
    session = GIZMO.session();
    assertThat(value(probe)).isEqualTo(untouched);
    session = GIZMO::run;
    assertThat(value(probe)).isEqualTo(untouched);
  }

  @Test
  void aScriptMayTakeTheNameOfTheGraph() {
    run("var g = 5");
    assertThat(value("g + graph.V().count()")).isEqualTo(5L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g.V(",
        "g.V().",
        "1 +",
        "var a =",
        "var a = [1,\n2",
        "function f() { // }",
        "for (const x of xs) {",
        "if (a)",
        "x =>",
        "`a\nb",
        "`${",
        "'a\\",
        "/* a"
      })
  void moreLinesCouldComplete(String text) {
    assertThat(GIZMO.isUnfinished(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", " \n", "// (", "g.V()", "'('", "/[(]/", "g.V())", "a b", "(a b", "'a", "1 + *"
      })
  void noLineCouldComplete(String text) {
    assertThat(GIZMO.isUnfinished(text)).isFalse();
  }

  @Test
  void endlessBracketsAreNoTrouble() {
    assertThat(GIZMO.isUnfinished("(".repeat(200_000))).isFalse();
  }

  @Test
  void keywordsAreTheVocabularyWithoutItsOldSpellings() {
    assertThat(GIZMO.keywords())
        .contains("g", "V", "emit", "followRecursive", "order", "toArray", "regex")
        .doesNotContain("Out", "toJSON")
        .doesNotHaveDuplicates()
        .isSorted();
  }
}
