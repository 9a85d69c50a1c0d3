package io.quadrille.app.web;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quadrille.Quad;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.WebElement;

class ExamplesTest {
  @RegisterExtension final Page page = new Page();

  @Test
  void everyExampleHasResultsOnTheSocialNetwork() {
    page.load(Page.SOCIAL).open();
    assertThat(page.texts("#table td")).as("a first visit runs one").contains("<ann>", "Ann");
    assertThat(runEveryExample()).isEqualTo(24);
  }

  @Test
  void termsAreEscapedForEachLanguage() {
    String awkward = "\"'\\ \n\u2028${x}`#,é😀";
    page.store()
        .add(
            Quad.of(iri("a" + awkward), iri("http://example.org/ns#name"), literal(awkward)),
            Quad.of(iri("a" + awkward), iri("to,:[\\]"), blankNode("b" + awkward)),
            Quad.of(blankNode("b" + awkward), iri("to,:[\\]"), iri("c" + awkward)));
    page.open();
    assertThat(runEveryExample()).isEqualTo(18);
  }

  @Test
  void aLanguageGetsNoExampleAboutTermsThatItCannotSpell() {
    page.store().add(Quad.of(literal("<text>"), literal("!likes"), literal("_:text")));
    page.open();
    assertThat(page.texts("#table td")).containsExactly("<text>", "!likes", "_:text");
    runEveryExample();
    for (String language : List.of("graphql", "mql")) {
      page.selectTab(language);
      assertThat(page.texts("#examples strong")).containsExactly("Any nodes");
    }
  }

  @Test
  void theFilmsGetExamplesBeyondTheirFirstQuads() {
    Path films = Path.of(System.getProperty("quadrille.data", ""), "30kmoviedata.nq.gz");
    assumeTrue(Files.exists(films), "The film data is absent");
    page.load(films).open();
    assertThat(page.text("#store-summary")).contains("471,705 quads", "293,910 nodes");
    assertThat(page.text("#examples")).contains("Along starring, then actor");
    assertThat(runEveryExample()).isEqualTo(22);
  }

  /** Returns how many there were. */
  private int runEveryExample() {
    int examples = 0;
    for (WebElement language : page.findAll("#languages button")) {
      page.activate(language);
      for (WebElement example : page.findAll("#examples .suggestion")) {
        page.activate(example);
        assertThat(page.texts("#result-summary").get(0))
            .as(() -> page.entered("#query-editor") + "\n" + page.text("#result-message"))
            .matches("[1-9]\\d* results? in .*");
        examples++;
      }
    }
    return examples;
  }
}
