package io.quadrille.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.rdf4j.model.Value;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SailFunctionsTest extends SailFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          STRLEN('😀x😀')                  | 3
          SUBSTR('😀x😀', 1, 1)            | 😀
          SUBSTR('😀x😀y', 2)              | x😀y
          SUBSTR('😀x😀y', 0, 4)           | 😀x😀
          SUBSTR('😀x😀y', 3, 9)           | 😀y
          SUBSTR('😀x', 2, 0)              | ``
          LANG(SUBSTR('😀x'@fr, 1, 1))     | fr
          SUBSTR('plain', 2, 3)            | lai
          LANG(STRLANG('a', 'pt-BR'))      | pt-BR
          """)
  void textIsCountedInCodePoints(String expression, String expected) {
    assertThat(evaluate(expression).stringValue()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"STRDT('a', rdf:langString)", "STRLANG('a', 'en us')", "STRLANG('a', '')"})
  void aLiteralThatCannotExistLeavesItsVariableUnbound(String expression) {
    assertThat(evaluate(expression)).isNull();
  }

  private Value evaluate(String expression) {
    return select("SELECT (" + expression + " AS ?x) {}").get(0).getValue("x");
  }
}
