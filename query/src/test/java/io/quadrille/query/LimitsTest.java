package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.AbortedException;
import io.quadrille.AbortedException.Reason;
import io.quadrille.QuadrilleException;
import io.quadrille.QueryException;
import io.quadrille.language.QueryOptions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest extends GizmoFixture {
  private static final long BUDGET = 16 << 20;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (true);",
        "for (;;) try { for (;;); } catch (e) {} finally { continue }",
        "g.V().forEach(function () { for (;;); })",
        "for (;;) g.V().count()",
        "[1, 2].sort(function () { for (;;); })",
        "g.emit({get a() { for (;;); }})",
        "({toJSON() { for (;;); }})",
        "throw {toString() { for (;;); }}",
        "eval('for (;;);')",
        "Function('for (;;);')()",
        "for (var x of (function* () { for (;;) yield })());",
        "/(a+)+b/.test('a'.repeat(60))",
        "'a'.repeat(60).replace(/(a+)+b/g, '')",
        "var a = Array(1e4).fill(0); a.forEach(() => a.forEach(() => a.forEach(() => 0)))",
        "var a = Array(1e5).fill(0); a.forEach(a.indexOf.bind(a, 1, 0))",
        "var twice = f => () => { f(); f() }, f = () => 0; for (var i = 0; i < 60; i++) f = twice(f); f()",
        "var a = []; for (var i = 0; i < 60; i++) a = [a, a]; g.V(a)",
        "var s = 'a'.repeat(1e7), t = s + 'b'; Array(1e4).fill().map((x, i) => i % 2 ? s : t).sort()"
      })
  void anEndlessScriptEndsAtItsTimeout(String script) {
    add("a p b");
    options = options.withTimeout(Duration.ofMillis(150)).withMemoryBudget(1L << 30);

    assertAborted(script, Reason.TIMEOUT);
    options = QueryOptions.DEFAULT;
    assertThat(value("g.V().count()")).isEqualTo(3L);
  }

  @Test
  void thereIsATimeoutByDefault() {
    assertThat(QueryOptions.DEFAULT.timeout()).contains(Duration.ofSeconds(30));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "function f() { f() } f()",
        "function f() { return f() } f()",
        "function f() { try { f() } catch (e) { f() } finally { f() } } f()",
        "function F() { new F() } new F()",
        "function f() { [1].forEach(f) } f()",
        "function f() { try { g.V().forEach(f) } catch (e) { f() } } f()",
        "var o = {get a() { return o.a }}; o.a",
        "var o = {toString() { return '' + o }}; '' + o",
        "var o = {toJSON() { return [{toJSON: o.toJSON}] }}; JSON.stringify(o)",
        "function f() { eval('f()') } f()",
        "function* f() { yield* f() } f().next()",
        "var a = []; a.push(a); a.flat(Infinity)",
        "JSON.parse('['.repeat(1e6))"
      })
  void endlessRecursionEndsWithoutATimeout(String script) {
    add("a p b");
    options = options.withTimeout(Duration.ZERO);

    assertFails(script)
        .isInstanceOf(QueryException.class)
        .hasMessageMatching("(?i).*(recursion|stack).*");
    assertThat(value("g.V().count()")).isEqualTo(3L);
  }

  @Test
  void deepRecursionThatEndsIsAllowed() {
    assertThat(value("function sum(n) { return n && n + sum(n - 1) } sum(5000)"))
        .isEqualTo(12_502_500L);
    add("a p b");
    assertThat(value("var n = 0; (function f() { if (++n < 150) g.V('<a>').forEach(f) })(); n"))
        .isEqualTo(150L);
  }

  @Test
  void recursionThroughCallbacksEndsBeforeTheStackDoes() {
    add("a p b");

    assertInvalid("function f() { g.V().forEach(f) } f()", "recursion through callbacks");
    assertInvalid("var o = {get a() { return o.a }}; o.a", "recursion through callbacks");
  }

  @Test
  void aResultThatIsCyclicOrTooDeepIsRefused() {
    assertInvalid("var a = {}; a.a = [a]; g.emit(a)", "A result cannot contain itself");
    assertInvalid("var a = []; for (var i = 0; i < 1e4; i++) a = [a]; a", "at most 200 deep");
    assertInvalid("function f() { return {toJSON: f} } g.emit(f())", "at most 200 deep");
    assertInvalid("var a = []; a.push(a); g.V(a)", "nested over 100 deep");
  }

  @Test
  void sourceThatIsTooDeepOrTooLongIsRefused() {
    for (String script :
        List.of(
            "(".repeat(100_000) + "1" + ")".repeat(100_000),
            "[".repeat(100_000) + "]".repeat(100_000),
            "var a; a" + "+a".repeat(100_000),
            "g.V()" + ".out()".repeat(100_000),
            "/" + "(".repeat(100_000) + ")".repeat(100_000) + "/")) {
      assertFails(script).isInstanceOf(QuadrilleException.class).hasMessageContaining("recursion");
    }
    assertInvalid(" ".repeat(9_000_000), "at most 8388608 characters");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var a = []; for (;;) a.push({})",
        "var list; for (;;) list = {next: list}",
        "(function () { var a = []; for (var i = 0; ; i++) a.push('x' + i) })()",
        "[1].forEach(function () { var m = new Map(); for (var i = 0; ; i++) m.set(i, i) })",
        "(function () { var a = []; [1].forEach(() => { for (;;) a.push([]) }) })()",
        "var f = () => 0; for (;;) f = (h => () => h)(f)",
        "var s = ''; for (;;) s += 'x'",
        "for (var i = 0; ; i++) g.addNamespace('p' + i, 'x')",
        "var a = [], names = Array(1e4).fill('name'); for (;;) a.push(g.V(names))",
        "var a = []; for (;;) a.push(regex('a{1000}'))",
        "g.V('<hub>').out().in().out().tagArray()",
        "g.V('<hub>').out().in().out().toArray()",
        "Array(1e5).fill(0).map(() => 'x'.repeat(1e5))",
        "new Set((function* () { for (;;) yield {} })())",
        "[...(function* () { for (;;) yield {} })()]",
        "Array.from((function* () { for (;;) yield 1 })())",
        "Object.fromEntries((function* () { for (var i = 0; ; i++) yield [i, i] })())"
      })
  void aScriptThatHoardsEndsAtItsBudget(String script) {
    addStar(1000);
    options = options.withMemoryBudget(BUDGET / 4);

    assertFails(script)
        .isInstanceOf(AbortedException.class)
        .hasMessageMatching(".*(budget of|at most).*");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'x'.repeat(1e9)",
        "'x'.padStart(1e9)",
        "'x'.padEnd(1e9, 'y')",
        "var s = 'x'; for (;;) s += s",
        "var s = 'x'; for (;;) s = `${s}${s}`",
        "var o = {s: 'x'}; for (;;) o.s += o.s",
        "var a = ['x']; for (;;) a[0] += a[0]",
        "eval('var s = \"x\"; for (;;) s += s')",
        "var s = 'x'; for (;;) s = s.concat(s)",
        "''.concat.apply('', Array(1e4).fill(big))",
        "String.raw({raw: Array(1e4).fill(big)})",
        "Array(1e4).join(big)",
        "Array(1e4).fill(big).join('')",
        "'' + Array(1e4).fill(big)",
        "big.replace(/x/g, big)",
        "big.replaceAll('x', '$`')",
        "big.replace(/x/g, () => big)",
        "/x/g[Symbol.replace](big, big)",
        "big.split('')",
        "JSON.stringify(Array(1e4).fill(big))",
        "JSON.stringify(shared)",
        "JSON.stringify(shared, ['a'])",
        "JSON.stringify(Array(4e9))",
        "shared.flat(Infinity)",
        "Array(1e4).fill(Array(1e4).fill(0)).flat()",
        "var a = Array(1e4).fill(0); a.flatMap(() => a)",
        "var a = [1]; for (;;) a = a.concat(a)",
        "var a = [1]; for (;;) a = [...a, ...a]",
        "[].concat(Array(4e9))",
        "Array(1e9).fill(0)",
        "Array(4e9).indexOf(1)",
        "Array(4e9).reverse()",
        "Array(2e9).sort()",
        "[...Array(4e9)]",
        "new Set(Array(4e9))",
        "g.V(Array(4e9))",
        "g.emit(Array(4e9))",
        "g.emit(shared)",
        "[].includes.call({length: 2 ** 53}, 1)",
        "Array.from({length: 1e9})",
        "Math.max.apply(null, {length: 1e9})",
        "7n ** 2000000000n",
        "1n << 2000000000n",
        "1n >> -2000000000n",
        "var o = {n: 7n}; o.n **= 2000000000n",
        "var n = 7n; for (;;) n *= n",
        "BigInt.asUintN(2e9, -1n)",
        "BigInt('9'.repeat(1e6))",
        "BigInt.asIntN(8, '9'.repeat(1e6))",
        "1n == '9'.repeat(1e6)",
        "['9'.repeat(1e6)] < Object(1n)",
        "eval('9'.repeat(1e6) + 'n')"
      })
  void whatMultipliesSizeIsCapped(String script) {
    options = options.withMemoryBudget(BUDGET);
    String values =
        "var big = 'x'.repeat(1e6), shared = []; for (var i = 0; i < 60; i++) shared = [shared, shared];";

    assertFails(values + script)
        .isInstanceOf(AbortedException.class)
        .hasMessageMatching(".*(budget of|at most).*");
  }

  @Test
  void aLengthCannotBeSmallForTheGuardAlone() {
    assertInvalid(
        "var n = 0; [].indexOf.call({get length() { return n++ * 2 ** 50 }}, 1)", "getter");
    assertInvalid(
        "var n = 0; [].indexOf.call({length: {valueOf: () => n++ * 2 ** 50}}, 1)", "object");
  }

  @Test
  void aQuadraticSearchIsRefused() {
    assertInvalid("'a'.repeat(2e6).indexOf('a'.repeat(1e6) + 'b')", "too long to search");
  }

  @Test
  void garbageCostsNothing() {
    options = options.withMemoryBudget(BUDGET / 8);

    assertThat(
            value(
                "var n = 0; for (var i = 0; i < 5000; i++) n += ['x'.repeat(2e4), {}][0].length; n"))
        .isEqualTo(100_000_000L);
  }

  @Test
  void aMillionRowsStreamWithinASmallBudget() {
    addStar(1000);
    options = options.withMemoryBudget(BUDGET / 8).withLimit(0).withTimeout(Duration.ZERO);
    String pairs = "g.V('<hub>').out().tag('a').in().out()";

    assertThat(GIZMO.run(graph, pairs + ".all()", options, row -> {}).results())
        .isEqualTo(1_000_000);
    assertThat(value("var n = 0;" + pairs + ".forEach(row => { n++ }); n")).isEqualTo(1_000_000L);
  }

  @Test
  void resultsThatTheCallerKeepsAreNotTheScripts() {
    addStar(300);
    options = options.withMemoryBudget(BUDGET / 8).withLimit(0);

    assertThat(run("g.V('<hub>').out().in().out().forEach(row => g.emit([row]))")).hasSize(90_000);
  }

  @Test
  void thousandsOfTraversalsFitTheDefaultLimits() {
    addStar(2000);
    String pairs =
        IntStream.range(0, 2000)
            .mapToObj(i -> "['<n" + i + ">', '<n" + (1999 - i) + ">']")
            .collect(Collectors.joining(",", "[", "]"));

    assertThat(
            value(pairs + ".map(p => g.V(p[0]).in().and(g.V(p[1]).in()).toArray()).flat().length"))
        .isEqualTo(2000L);
  }
}
