package io.quadrille.query;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsTest extends GizmoFixture {
  @BeforeEach
  void fill() {
    add(
        "ann knows bo",
        "ann knows cy",
        "bo knows cy",
        "cy knows di",
        "ann likes ann",
        "ann age 30",
        "bo age 9",
        "bo tel '1'",
        "bo tel '2'",
        "bo mail 'x'",
        "bo mail 'y'",
        "bo mail 'z'",
        "di mood 'calm' work",
        "di mood 'calm' home",
        "di mood 'busy' work");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          g.V('<ann>', '<nobody>', '<ann>', '<bo>')                 | <ann> <ann> <bo>
          graph.Vertex(['<ann>', ['<bo>']], '<cy>')                 | <ann> <bo> <cy>
          g.V([])                                                   | ``
          g.V('')                                                   | ``
          g.V().is('<knows>', '<work>')                             | <knows> <work>
          g.M().is('<ann>')                                         | <ann>
          g.Morphism().has('<mood>', 'busy')                        | <di>
          g.V('<ann>').out('<knows>')                               | <bo> <cy>
          g.V('<ann>').out()                                        | 30 <ann> <bo> <cy>
          g.V('<ann>').out(null)                                    | 30 <ann> <bo> <cy>
          g.V('<ann>').out([])                                      | 30 <ann> <bo> <cy>
          g.V('<ann>').out('')                                      | 30 <ann> <bo> <cy>
          g.V('<ann>').out(['<age>', '<likes>'], 'p')               | 30,p=<age> <ann>,p=<likes>
          g.V('<ann>').out(g.V('<age>'), ['p', 'q'], 'r')           | 30,p=<age>,q=<age>,r=<age>
          g.V('<ann>').out('<age>', '<likes>')                      | 30,<likes>=<age>
          g.V('<ann>').out('<age>', null)                           | 30
          g.V('<di>').out('<mood>')                                 | busy calm calm
          g.V('<cy>').in('<knows>')                                 | <ann> <bo>
          g.V('<cy>').both('<knows>')                               | <ann> <bo> <di>
          g.V('<ann>').both('<likes>')                              | <ann> <ann>
          g.V('<ann>', '<bo>').is()                                 | <ann> <bo>
          g.V('<ann>', '<bo>').is(['<bo>', '<cy>'])                 | <bo>
          g.V('<ann>').is([])                                       | ``
          g.V().has('<knows>')                                      | <ann> <ann> <bo> <cy>
          g.V().has('<knows>', '<bo>', '<di>')                      | <ann> <cy>
          g.V().has('<knows>', [])                                  | ``
          g.V().has(g.V('<age>'), 9)                                | <bo>
          g.V().has('<age>', gt(5), lt(10))                         | <bo>
          g.V().has('<tel>', gt('1'), lt('2'))                      | ``
          g.V().hasR('<knows>', '<ann>')                            | <bo> <cy>
          g.V().hasR('<knows>', like('b%'))                         | <cy>
          g.V('<cy>').tag('a', ['b']).as('c').out('<knows>')        | <di>,a=<cy>,b=<cy>,c=<cy>
          g.V('<cy>').tag('id').out('<knows>')                      | <di>
          g.V('<cy>').tag('t').out('<knows>').tag('t')              | <di>,t=<di>
          g.V().tag('t').out('<knows>').is('<cy>').tag('u').back('t') | <ann>,t=<ann>,u=<cy> <bo>,t=<bo>,u=<cy>
          g.V('<cy>').tag('t').outPredicates().back('t')            | <cy>,t=<cy>
          g.V('<bo>', '<cy>').save('<tel>', 't')                    | <bo>,t=1 <bo>,t=2
          g.V('<bo>').save('<age>')                                 | <bo>,<age>=9
          g.V('<bo>').save(g.V('<age>'), 'a')                       | <bo>,a=9
          g.V('<ann>', '<di>').saveR('<knows>', 'by')               | <di>,by=<cy>
          g.V('<bo>', '<cy>').saveOpt('<age>', 'a')                 | <bo>,a=9 <cy>
          g.V('<ann>', '<di>').saveOptR('<knows>', 'by')            | <ann> <di>,by=<cy>
          g.V('<bo>', '<bo>').tag('a').intersect(g.V('<bo>').tag('b')) | <bo>,a=<bo>,b=<bo> <bo>,a=<bo>,b=<bo>
          g.V('<bo>', '<cy>').and(g.V('<cy>'))                      | <cy>
          g.V('<bo>').tag('a').union(g.V('<bo>').tag('b'))          | <bo>,a=<bo> <bo>,b=<bo>
          g.V('<bo>').and(g.V('<bo>').tag('a').or(g.V('<bo>').tag('b'))) | <bo>,a=<bo> <bo>,b=<bo>
          g.V('<bo>', '<cy>').except(g.V('<cy>').tag('t'))          | <bo>
          g.V('<bo>', '<cy>').difference(g.V('<bo>'))               | <cy>
          g.V('<bo>').follow(null).and(null).or(null).except(null)  | <bo>
          g.V('<ann>').follow(g.M().out('<knows>').out('<knows>'))  | <cy> <di>
          g.V('<bo>', '<cy>').follow(g.V('<cy>').out('<knows>'))    | <di>
          g.V(9).followR(g.M().out('<knows>').out('<age>'))         | <ann>
          g.V('<ann>').followRecursive('<knows>')                   | <bo> <cy> <di>
          g.V('<ann>').followRecursive(['<likes>'])                 | <ann>
          g.V('<ann>').followRecursive('<knows>', 1)                | <bo> <cy>
          g.V('<ann>').followRecursive('<knows>', 'd')              | <bo>,d=1 <cy>,d=1 <di>,d=2
          g.V('<bo>').tag('s').followRecursive('<knows>', -1, 'd')  | <cy>,d=1,s=<bo> <di>,d=2,s=<bo>
          g.V('<bo>').followRecursive(g.M().tag('t').out('<knows>')).is('<di>') | <di>,t=<cy>
          g.V('<di>').out('<mood>').unique()                        | busy calm
          g.V('<ann>', '<cy>').outPredicates()                      | <age> <knows> <likes>
          g.V('<bo>', '<cy>').inPredicates()                        | <knows>
          g.V('<cy>').saveOutPredicates('p')                        | <cy>,p=<knows>
          g.V('<cy>').saveInPredicates('p')                         | <cy>,p=<knows> <cy>,p=<knows>
          g.V('<di>', '<ann>').labels()                             | <home> <work>
          g.V('<di>').labelContext('<home>').out()                  | calm
          g.V('<di>').labelContext(['<work>'], 'l').out()           | busy,l=<work> calm,l=<work>
          g.V('<di>').labelContext(g.V('<home>')).save('<mood>', 'm') | <di>,m=calm
          g.V('<di>').labelContext('<home>').has('<mood>', 'busy')  | ``
          g.V('<di>').labelContext('<home>').labelContext(null).out() | busy calm calm
          g.V('<di>').labelContext('<home>').labelContext().out()   | busy calm calm
          g.V('<di>').labelContext('<home>').follow(g.M().out())    | busy calm calm
          g.V('<di>').follow(g.M().labelContext('<home>')).out()    | busy calm calm
          g.V('<di>').labelContext('<home>').and(g.V().has('<mood>', 'busy')) | <di>
          g.V('<bo>').labelContext('<home>').followRecursive('<knows>') | <cy> <di>
          g.V('<cy>').labelContext('<home>').outPredicates()        | <knows>
          g.V('<cy>').labelContext('<home>').saveOutPredicates('p') | <cy>,p=<knows>
          g.V('<di>').labelContext('<home>').both()                 | calm
          g.V('<bo>', '<cy>').followRecursive('<knows>', 'd')       | <cy>,d=1 <di>,d=1
          g.V('<cy>').followR(g.M().has('<age>', 9).out('<knows>')) | <bo>
          g.V('<di>').labelContext('<home>').labels()               | <home> <work>
          g.V('<di>').tag('t').labelContext('<home>').back('t').out().unique() | busy,t=<di> calm,t=<di>
          g.V().out('<age>').filter(gt(5), [lt(10)])                | 9
          g.V('<bo>').out('<mail>').order().skip(1).limit(1)        | y
          g.V('<bo>').out('<mail>').limit(0).limit(-1).skip(0).skip(-1) | x y z
          g.V('<bo>').save('<tel>', 't').order().skip(1)            | <bo>,t=2
          g.V('x', 'z').and(g.V('<bo>').out('<mail>').order().limit(2)) | x
          g.V('<cy>').As('t').Out('<knows>').In().Back('t').Unique() | <cy>,t=<cy>
          """)
  void stepsGiveTheirRows(String path, String expected) {
    assertThat(rows(path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          g.V(null)                             | V() expects a term, not null
          g.V({})                               | V() expects a term, not an object
          g.V(new Date(NaN))                    | not an invalid Date
          g.V(g.V())                            | V() expects a term, not a path
          g.V().out({})                         | out() expects a term, not an object
          g.V().out('<a>', 3)                   | out() expects a tag's name, not 3
          g.V().has()                           | has() expects a term, not undefined
          g.V().has('<age>', 9, gt(1))          | takes terms or filters, but not both
          g.V().filter()                        | needs at least one filter
          g.V().filter(/a/)                     | not a RegExp
          g.V().save(g.V('<age>'))              | needs a tag's name
          g.V().and('<a>')                      | and() expects a path, not a string
          g.V().limit()                         | limit() expects a number, not undefined
          g.V().followRecursive()               | exactly one predicate
          g.V().followRecursive(['<a>', '<b>']) | exactly one predicate
          g.V().back('nowhere').all()           | nowhere
          g.V().out(null, 'p').back('p').all()  | "p"
          g.V().followR(g.M().labels())         | followR()
          g.V().followR(g.M().outPredicates())  | followR()
          g.V().followR(g.M().inPredicates())   | followR()
          g.V().out.call({})                    | out() must be called on a path
          g.V().forEach(3)                      | forEach() expects a function, not 3
          g.V().Order()                         | Order
          Iri('a')                              | "Iri" is not defined
          for (var p = g.V(); ; ) p = p.out()   | at most 1000 steps
          """)
  void mistakesAreNamed(String script, String message) {
    assertInvalid(script, message);
  }

  @Test
  void rowsAreAFullJoin() {
    String path = "g.V('<bo>').save('<tel>', 't').save('<mail>', 'm')";

    assertThat(run(path + ".all()")).hasSize(6).doesNotHaveDuplicates();
    assertThat(value(path + ".toArray().length")).isEqualTo(6L);
    assertThat(value(path + ".order().count()")).isEqualTo(6L);
  }

  @Test
  void orderGoesByValue() {
    addValues(literal(100), literal(9), literal(-1), literal(10), literal("a"), iri("a"));

    assertThat(value("g.V('<k>').out().order().toArray()"))
        .isEqualTo(List.of(-1L, 9L, 10L, 100L, "a", "<a>"));
  }

  @Test
  void aPathIsNotChangedByLaterSteps() {
    String script =
        """
        var p = g.V('<bo>').out('<mail>').tag('t'), q = g.V().and(p);
        p.limit(1); p.skip(2); p.order(); p.back('t');
        [p.count(), q.count()]""";

    assertThat(value(script)).isEqualTo(List.of(3L, 3L));
  }

  @Test
  void recursionHasNoHiddenDepthLimit() {
    IntStream.range(0, 60).forEach(i -> add("c" + i + " next c" + (i + 1)));

    assertThat(value("g.V('<c0>').followRecursive('<next>').count()")).isEqualTo(60L);
    assertThat(value("g.V('<c0>').followRecursive('<next>', 0).count()")).isEqualTo(60L);
  }

  @Test
  void everyMethodHasItsOldSpelling() {
    String missing =
        """
        function missing(owner, names) {
          return names.split(' ').filter(name => typeof owner[name] != 'function'
              || typeof owner[name[0].toUpperCase() + name.slice(1)] != 'function');
        }
        missing(g, 'V Vertex M Morphism IRI Uri emit addNamespace addDefaultNamespaces loadNamespaces')
          .concat(missing(g.V(), 'out in both is has hasR tag as back save saveR saveOpt saveOptR '
            + 'intersect and union or except difference follow followR followRecursive unique '
            + 'inPredicates outPredicates saveInPredicates saveOutPredicates labels labelContext '
            + 'filter limit skip order all getLimit toArray tagArray toValue tagValue forEach map count'))""";

    assertThat(value(missing)).isEqualTo(List.of("order"));
  }
}
