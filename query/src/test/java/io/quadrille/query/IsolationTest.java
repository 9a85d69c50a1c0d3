package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mozilla.javascript.Context;

class IsolationTest extends GizmoFixture {
  /** Finds all the objects that a script is given, and describes them. */
  private static final String SURVEY =
      """
      var P = 'proto' + 'type', found = new Set(), facts = [];
      function caught(f) { try { f() } catch (e) { return e } }
      function keys(o) {
        var known = Object.getOwnPropertyNames(Symbol).map(name => Symbol[name]);
        return Object.getOwnPropertyNames(o).concat(Object.getOwnPropertySymbols(o),
            known.filter(key => typeof key == 'symbol' && Object.hasOwn(o, key)));
      }
      function see(o) { if (Object(o) === o) found.add(o) }
      [this, g, g.V(), iri('a'), gt(1), [].keys(), ''[Symbol.iterator](), ''.matchAll(/./g),
       new Map().keys(), new Set().keys(), (function* () {})(), (function () { yield })(), function* () {}, /a/,
       caught(() => null.x), caught(() => eval('(')), caught(() => decodeURI('%')),
       caught(() => { g.V.x = 1 })].forEach(o => see(Object.getPrototypeOf(o)));
      for (var o of found) {
        see(Object.getPrototypeOf(o));
        facts.push(Object.isExtensible(o), [...found].indexOf(Object.getPrototypeOf(o)));
        for (var key of keys(o)) {
          var d = Object.getOwnPropertyDescriptor(o, key) || {};
          see(d.value); d.get || caught(() => see(o[key])); see(d.get); see(d.set);
          facts.push(String(key), d.writable, d.configurable, d.enumerable,
              Object(d.value) === d.value ? typeof d.value : String(d.value));
        }
      }
      facts.push(Date[P].getTime(), RegExp[P].source, Array[P].length);
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Packages",
        "java",
        "javax",
        "org",
        "com",
        "getClass",
        "JavaAdapter",
        "JavaImporter",
        "importClass",
        "JavaException",
        "XML",
        "XMLList",
        "Continuation",
        "Script",
        "load",
        "readFile",
        "require",
        "ArrayBuffer",
        "Uint8Array",
        "DataView",
        "Proxy",
        "Reflect",
        "Promise",
        "g.getClass",
        "g.V().getClass",
        "iri('a').text",
        "g.V().toArray().getClass",
        "g.__parent__"
      })
  void nothingLeadsToJava(String name) {
    assertThat(value("typeof " + name)).isEqualTo("undefined");
    assertThat(value("[].prototype; typeof " + name)).isEqualTo("undefined");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null.x", "regex('(')", "g.V().back('x').all()", "g.V.x = 1"})
  void anErrorCarriesNoJavaObject(String mistake) {
    assertThat(
            value(
                "try { "
                    + mistake
                    + " } catch (e) { [typeof e.javaException, typeof e.rhinoException] }"))
        .isEqualTo(List.of("undefined", "undefined"));
  }

  @Test
  void variablesLastForOneQuery() {
    run(
        "var a = 1; b = 2; function c() {} const d = 4; g.e = 5; globalThis.f = 6; iri = 7; /(x)/.test('x')");

    assertThat(value("[typeof a, typeof b, typeof c, typeof d, typeof g.e, typeof f].join()"))
        .isEqualTo("undefined,undefined,undefined,undefined,undefined,undefined");
    assertThat(value("iri('x') + RegExp.$1")).isEqualTo("<x>");
  }

  @Test
  void aCachedScriptStartsAfreshEachTime() {
    String script = "var r = /a/g; r.test('aa'); this.n = (this.n || 0) + 1; [n, r.lastIndex]";

    assertThat(value(script)).isEqualTo(List.of(1L, 1L));
    assertThat(value(script)).isEqualTo(List.of(1L, 1L));
  }

  @Test
  void aScriptMayExtendPrototypesForItselfAlone() {
    assertThat(
            value(
                "Array.prototype.last = function () { return this[this.length - 1] }; [1, 2].last()"))
        .isEqualTo(2L);
    assertThat(value("typeof [].last")).isEqualTo("undefined");
    assertThat(value("typeof Array.prototype.last")).isEqualTo("undefined");
  }

  @Test
  void noScriptCanChangeTheSharedLibrary() {
    options = options.withTimeout(Duration.ZERO);
    Object before = value(SURVEY + "facts.join()");
    String meddling =
        """
        var changes = [
          o => { o.x = 1 }, o => { o[0] = 1 }, o => { o[Symbol.iterator] = 1 }, o => { o.__proto__ = null },
          o => Object.defineProperty(o, 'x', {value: 1}), o => Object.defineProperties(o, {x: {value: 1}}),
          o => Object.setPrototypeOf(o, null), o => Object.assign(o, [1]), o => o.__defineGetter__('x', Date),
          Object.freeze, Object.seal, Object.preventExtensions, o => Error.captureStackTrace(o),
          o => Array.of.call(function () { return o }, 1), o => Array.from.call(function () { return o }, [1]),
          o => { var a = [1]; a.constructor = {[Symbol.species]: function () { return o }}; a.map(x => x) },
          o => JSON.parse('[1, 2]', function (k, v) { this[1] = o; return k == '' ? v : 1 }),
          o => { with (o) { eval('var x = 1') } }, o => [].push.call(o, 1), o => o.setTime(1), o => o.compile('x'),
          o => Function('x = 1; this.y = 1; var z').call(o), o => (0, eval)('var x = 1; function y() {}')];
        for (var o of found) {
          changes.forEach(change => caught(() => change(o)));
          for (var key of keys(o)) {
            caught(() => { o[key] = 1 });
            caught(() => { Object.create(o)[key] = 1 });
            caught(() => { delete o[key] });
          }
        }
        found.size""";

    assertThat((Long) value(SURVEY + meddling)).isGreaterThan(400);
    assertThat(value(SURVEY + "facts.join()")).isEqualTo(before);
  }

  @Test
  void scriptsRunSideBySide() {
    addStar(50);
    String script =
        "var n = 0; g.V('<hub>').out().forEach(row => { n += /n/.test(row.id) }); n + %d";

    IntStream.range(0, 2000)
        .parallel()
        .forEach(
            i -> {
              List<Object> sums = new ArrayList<>();
              GIZMO.run(graph, script.formatted(i % 7), options, sums::add);
              assertThat(sums).containsExactly(50L + i % 7);
            });
  }

  @Test
  void anApplicationsOwnRhinoContextIsNeitherUsedNorLost() {
    try (Context own = Context.enter()) {
      assertInvalid("function f() { f() } f()", "Too much recursion");
      assertThat(Context.getCurrentContext()).isSameAs(own);
    }
  }

  @Test
  void theCallerMayRunAQueryForEachResult() {
    List<Object> inner = new ArrayList<>();

    GIZMO.run(
        graph,
        "var n = 1; g.emit(n); g.emit(n + 1)",
        options,
        n -> GIZMO.run(graph, "var n = 10 * " + n + "; n", options, inner::add));

    assertThat(inner).containsExactly(10L, 20L);
  }
}
