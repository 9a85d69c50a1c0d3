package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guards and the rewriting must leave ordinary JavaScript as it is. */
class JavaScriptTest extends GizmoFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          var o = {a: 2}, b = 3; o.a += b; o.a *= b; o['a'] **= b; o.a <<= b; o.a >>= b; o.a | 3375
          var a = 'x', b = 2; `${a}${b}` + a + b + (b + b) * b                | x2x28
          var s = []; for (var i = 0; i < 3; i++) { const n = i * i; s.push(n) } s | 0,1,4
          var s = []; for (let p of [[1], [2]]) { const [n] = p; s.push(n) } s | 1,2
          var s = []; for (const x of [1]) { const n = x; s.push(n) } { const n = 2; s.push(n) } s | 1,2
          const a = 1; if (a) { const a = 2 } else { const a = 3 } a          | 1
          var s = []; for (var i of [1, 2]) { const n = i; s.push(() => n) } s.map(f => f()) | 1,2
          const o = {const: 1} /* const */; [o.const, 'const a', /const b/.source, `const c`] | 1,const a,const b,const c
          const regex = 1, str = 2; var Map = 3; regex + str + Map             | 6
          function f(a, b = a + a) { return b } f(2)                          | 4
          [0, ...[1, 2], ...'ab', ...new Set([3])]                            | 0,1,2,a,b,3
          JSON.stringify({...{a: 1}})                                         | {"a":1}
          [1, null, , [2, [3]]].join('-')                                     | 1---2,3
          var a = [1]; a.push(a); a.join()                                    | 1,
          [].join.call({length: 2, 0: 'a', 1: 'b'}, '+')                      | a+b
          [10, undefined, 9, 'a'].sort()                                      | 10,9,a,
          [10, 9].sort((a, b) => a - b)                                       | 9,10
          [1, 2].map(function (x, i) { return x * i + this.n }, {n: 1})       | 1,3
          [[1, [2]], 3].flat().length + ':' + [1, 2].flatMap(x => [x, x])     | 3:1,1,2,2
          Array.from({length: 2}, (x, i) => i).concat(Array.from('ab'), Array.of(7)) | 0,1,a,b,7
          (function () { return [].slice.call(arguments, 1) })(1, 2, 3)       | 2,3
          Math.max.apply(null, [1, 5]) + Math.min.call(null, 2, 3)            | 7
          'a,b,c'.split(',', 2) + ';' + 'a b'.split(/ /) + ';' + 'ab'.split() | a,b;a,b;ab
          'abab'.replace(/(a)b/g, '$1$&') + 'aa'.replaceAll('a', (m, i) => i) | aabaab01
          'ab'.repeat(1e5).replace(/b/g, '$&$&').length                       | 300000
          'ab'.repeat(2) + '1'.padStart(3, '0') + 'a'.concat(1, 2)            | abab001a12
          String.raw`a\\n${1}b`                                               | a\\n1b
          JSON.stringify({a: [1, {b: 2}], c: new Date(0), d: undefined})      | {"a":[1,{"b":2}],"c":"1970-01-01T00:00:00.000Z"}
          JSON.stringify({a: {a: 1, b: 2}, b: 3}, ['a'])                      | {"a":{"a":1}}
          JSON.stringify([1], (k, v) => k ? v + 1 : v, 1).length              | 6
          Object.entries(Object.fromEntries(new Map([['a', 1]])))             | a,1
          var o = {}; o.toString = () => 'mine'; o.name = 1; o.length = 2; o + o.length | mine2
          var o = {}; o.__proto__ = {a: 1}; o.a + ':' + (o.__proto__ !== null) | 1:true
          function A() {} A.prototype.n = 3; new A().n                        | 3
          function* f() { yield 1; yield 2 } Array.from(f())                  | 1,2
          var d = new Date(0); d.setUTCFullYear(2000); d.toISOString()        | 2000-01-01T00:00:00.000Z
          var e = new Error('m'); e.name = 'Mine'; e                          | Mine: m
          with ({x: 2}) { x + x }                                             | 4
          Function('a', 'return a + a')(2) + eval('1')                        | 5
          2n ** 70n >> 68n                                                    | 4
          [BigInt('12') + BigInt(1), BigInt.asUintN(8, -1n), 1n.constructor === BigInt] | 13,255,true
          var n = 1, s = '1', o = [1], u; [n == s, o == n, o != [1], u == o, s < o, 2n > s, o >= n] | true,true,true,false,false,true,true
          var d = new Date(5), n = 5; [d == n, d <= n, d == String(d), NaN >= NaN] | false,true,true,false
          """)
  void anExpressionKeepsItsValue(String script, String expected) {
    String quoted = '"' + script.replace("\\", "\\\\") + '"';

    assertThat(value("String(eval(" + quoted + "))")).isEqualTo(expected);
    assertThat(run(script)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        "[0].map(x => %s)[0]",
        "({m() { return %s }}).m()",
        "({get m() { return %s }}).m",
        "({...{a: %s}}).a",
        "[...[%s]][0]",
        "Number(`${%s}`)",
        "Object.keys({[%s]: 0})[0] * 1",
        "[0]?.concat(%s)[1]",
        "var {a = %s} = {}; a",
        "var [a = %s] = []; a",
        "function f(a = %s) { return a } f()",
        "function f({a = %s}) { return a } f({})",
        "function f({a} = {a: %s}) { return a } f()",
        "((a = %s) => a)()",
        "(({a} = {a: %s}) => a)()",
        "function* f() { yield %s } f().next().value",
        "switch (1) { case 1: %s }",
        "try { throw 0 } catch (e) { %s }",
        "Function('return %s')()"
      })
  void aConstInALoopTakesEachValueWhereverTheLoopStands(String place) {
    String sum = "(() => { var s = 0; for (var i of [1, 2]) { const n = i; s += n } return s })()";

    assertThat(value(place.formatted(sum))).isEqualTo(3L);
  }

  @Test
  void aLoopMayDeclareItsVariableConst() {
    assertThat(
            run(
                "for (const x of ['for (const y']) g.emit(x);\r\nfor(const[k] of [[1]]) for (const i in [0]) g.emit(k + i)"))
        .containsExactly("for (const y", "10");
  }
}
