package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ConfigurationException;
import io.quadrille.GraphSnapshot;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTest extends GizmoFixture {
  private static final String LEAVES = "g.V('<hub>').out()";

  @Test
  void finalsGiveTheirValues() {
    add("a p 1", "a p 2");
    String path = "g.V('<a>').tag('0').out().order()";
    Map<String, Object> first = Map.of("0", "<a>", "id", 1L);

    assertThat(value(path + ".toArray()")).isEqualTo(List.of(1L, 2L));
    assertThat(value(path + ".toArray(1)")).isEqualTo(List.of(1L));
    assertThat(value(path + ".toArray(0)")).isEqualTo(List.of());
    assertThat(value(path + ".toArray(-1)")).isEqualTo(List.of(1L, 2L));
    assertThat(value(path + ".tagArray(1)")).isEqualTo(List.of(first));
    assertThat(value(path + ".toValue() + 1")).isEqualTo(2L);
    assertThat(value(path + ".tagValue()")).isEqualTo(first);
    assertThat(value(path + ".tagValue()[0]")).isEqualTo("<a>");
    assertThat(value(path + ".count()")).isEqualTo(2L);
    assertThat(run(path + ".forEach(row => g.emit(row.id))")).containsExactly(1L, 2L);
    assertThat(run(path + ".map(1, row => g.emit(row))")).containsExactly(first);
    assertThat(run(path + ".forEach(0, g.emit)")).isEmpty();
  }

  @Test
  void finalsOnAnUnknownNodeFindNothing() {
    String script =
        """
        var p = g.V('<nobody>');
        [p.toValue() === null, p.tagValue() === null, p.forEach(() => g.emit(1)) === null,
         p.all() === undefined, g.emit(null) === null, g.emit() === null, p.count() === 0]""";

    assertThat((List<?>) value(script)).hasSize(7).allMatch(Boolean.TRUE::equals);
  }

  @Test
  void everyFinalAgreesBeyondTheResultLimit() {
    addStar(250);
    String script =
        "var p = "
            + LEAVES
            + ", n = 0; p.forEach(() => n++);"
            + "[p.count(), p.toArray().length, p.tagArray().length, n]";

    assertThat(value(script)).isEqualTo(List.of(250L, 250L, 250L, 250L));
    assertThat(outcome.truncated()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100 | p.all()                              | 100 | true
          249 | p.all()                              | 249 | true
          250 | p.all()                              | 250 | false
          0   | p.all()                              | 250 | false
          -1  | p.getLimit(0)                        | 250 | false
          300 | p.all(); p.all()                     | 300 | true
          100 | p.getLimit(100)                      | 100 | false
          100 | p.getLimit(101)                      | 100 | true
          100 | p.getLimit(-1)                       | 100 | true
          100 | p.getLimit(5); p.limit(20).all()     | 25  | false
          250 | p.all(); p.is('<hub>').all()         | 250 | false
          250 | p.all(); g.emit(null); p             | 250 | false
          250 | p.all(); g.emit(1)                   | 250 | true
          250 | p.all(); p.count()                   | 250 | true
          3   | p.forEach(row => { g.emit(row) })    | 3   | true
          3   | p.limit(3).forEach(row => g.emit(0)) | 3   | false
          """)
  void aCutIsAnnouncedExactlyWhenThereIsOne(long limit, String script, int count, boolean cut) {
    addStar(250);
    options = options.withLimit(limit);

    assertThat(run("var p = " + LEAVES + ";" + script)).hasSize(count);
    assertThat(outcome).isEqualTo(new Outcome(count, cut, List.of()));
  }

  @Test
  void theDefaultLimitIsAHundredAndTheScriptGoesOnPastIt() {
    assertInvalid("for (var i = 0; i < 150; i++) g.emit(i); throw 'reached ' + i", "reached 150");
    assertThat(results).hasSize(100);
  }

  @Test
  void resultsComeInCallOrderWithTheLastValueLast() {
    add("a p b");

    assertThat(run("g.emit('first'); g.V('<a>').all(); g.Emit(false); 4"))
        .containsExactly("first", Map.of("id", "<a>"), false, 4L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "g.V()", "g", "[g.V()]", "gt(1)", "(function () {})", "null", "var x = 1"})
  void aLastValueThatIsNoDataIsNoResult(String script) {
    assertThat(run(script)).isEmpty();
  }

  @Test
  void emittedValuesBecomePlainValues() {
    assertThat(
            value(
                "g.emit({b: [1, 2.5, null, undefined], a: 'x' + 1, 3: {}, f() {}, u: undefined})"))
        .isEqualTo(Map.of("b", Arrays.asList(1L, 2.5, null, null), "a", "x1", "3", Map.of()));
    assertThat(
            value(
                "[new Date(0), new String('s'), {toJSON: () => 1}, new Set([2]), new Error('e')]"))
        .isEqualTo(List.of("1970-01-01T00:00:00Z", "s", 1L, List.of(2L), "Error: e"));
    assertThat(value("new Map([['k', 1]])")).isEqualTo(List.of(List.of("k", 1L)));
    assertThat(value("[2n ** 64n, 5n, 1e21]")).isEqualTo(List.of(BigInteger.TWO.pow(64), 5L, 1e21));
    assertThat(value("var a = [1]; [a, a]")).isEqualTo(List.of(List.of(1L), List.of(1L)));
  }

  @Test
  void whatIsNoDataCannotBeEmitted() {
    assertInvalid(
        "g.emit({friends: g.V()})", "emit() expects data, not a path; run it with toArray()");
    assertInvalid("g.emit(function () {})", "emit() expects data, not a Function");
  }

  @Test
  void aScriptSeesOneSnapshot() {
    add("a p b");
    List<Object> counts = new ArrayList<>();

    GIZMO.run(
        graph,
        "g.emit(g.V().count()); g.V().count()",
        options,
        count -> {
          counts.add(count);
          add("c q d");
        });

    assertThat(counts).containsExactly(3L, 3L);
  }

  @Test
  void aScriptRunsOnASnapshotThatTheCallerKeeps() {
    add("a p b");
    try (GraphSnapshot snapshot = graph.snapshot()) {
      add("c q d");
      List<Object> counts = new ArrayList<>();

      GIZMO.run(snapshot, "g.V().count()", options, counts::add);

      assertThat(counts).containsExactly(3L);
      assertThat(snapshot.v().count()).isEqualTo(3);
    }
  }

  @Test
  void plansComeWithTheResultsWhenAsked() {
    addStar(3);
    options = options.withExplain();

    assertThat(run(LEAVES + ".all(); g.V().count()")).hasSize(4);
    assertThat(outcome.plans()).map(plan -> plan.actualRows()).containsExactly(3L, 5L);
    run("for (var i = 0; i < 150; i++) g.V().count()");
    assertThat(outcome.plans()).hasSize(Outcome.MAX_PLANS);
  }

  @Test
  void anUnknownLanguageFailsWithTheChoices() {
    assertThat(QueryLanguage.named("Gizmo").name()).isEqualTo("gizmo");
    assertThatThrownBy(() -> QueryLanguage.named("sexp"))
        .isInstanceOf(ConfigurationException.class)
        .hasMessage("Unknown query language \"sexp\". The choices are: gizmo, graphql, mql");
  }
}
