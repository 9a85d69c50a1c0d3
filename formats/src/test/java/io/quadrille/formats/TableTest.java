package io.quadrille.formats;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Format CSV = Format.named("csv");
  private static final Format TSV = Format.named("tsv");
  private static final List<Quad> QUADS = Format.quads("<a> b \"c, d\" .\n<a> b e <g> .");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "subject,predicate,object,label\r\n<a>,b,\"c, d\",\r\n<a>,b,e,<g>\r\n",
        "<a>,b,\"c, d\"\n<a>,b,e,<g>",
        "\uFEFF Label ,OBJECT,Subject,predicate\r,\"c, d\",<a>,b\r<g>,e,<a>,b\r",
        "\"subject\";\"predicate\";\"object\";\"graph\"\n<a>;b;c, d;\n<a>;b;e;<g>\n",
        "<a>;b;c, d\n<a>;b;e;<g>\n",
        "<a>\tb\tc, d\n<a>\tb\t\"e\"\t<g>\n",
        "sep=:\r\n<a>:b:c, d\r\n<a>:b:e:<g>\r\n",
        "\"sep=;\"\nsubject;predicate;object;label\n<a>;b;c, d\n<a>;b;e;<g>\n",
        "\n,,,,\n,subject,predicate,object,label,,\n,<a>,b,\"c, d\",,,\n \n,,\n,<a>,b,e,<g>,,\n\n",
        "<a>, b, \"c, d\" \n<a> ,\u00A0b, e, <g>\n",
        "subject,predicate,object\n<a>,b,\"c, d\"\n\uFEFFlabel,subject,predicate,object\n<g>,<a>,b,e\n"
      })
  void aTableIsReadHoweverItWasSaved(String text) {
    assertThat(CSV.read(text)).isEqualTo(QUADS);
    assertThat(TSV.read(("\uFEFF" + text.replaceFirst("^\uFEFF", "")).getBytes(UTF_16LE)))
        .isEqualTo(QUADS);
  }

  @Test
  void quotesKeepLineBreaksAndSpace() {
    assertThat(CSV.read("a,\" b \",\"1\r\n\"\"2\"\"\n\",\"\"\"x\"\"@en\""))
        .isEqualTo(Format.quads("a \" b \" \"1\\r\\n\\\"2\\\"\\n\" \"x\"@en ."));
  }

  @Test
  void whatIsNoPartOfAQuadIsLeftOutAloud() {
    String text = "Films,,,\nsubject,predicate,object,lable\na,b,c,d\n";
    assertThat(
            Format.warningsOf(() -> assertThat(CSV.read(text)).isEqualTo(Format.quads("a b c ."))))
        .containsExactly(
            "data:1: a row above the header is left out",
            "data:2: columns that are no part of a quad are left out: lable");
    assertThat(CSV.with(STRICT).error(text)).isEqualTo("data:1:2: the row has no predicate");
    assertThat(CSV.with(STRICT).error(text.substring(9))).endsWith("no part of a quad: lable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a,b,"c~d"~~a,b,,g          | 4:3: the row has no object
      a,b~a,b,c                  | 1:3: the row has no object
      a,b,c~subject,predicate,object | 2:1: this header has rows above it that could be quads
      Export,2024,by Ann~object,predicate,subject~c,b,a | 2:1: this header has rows above it that could be quads
      Export,2024,by Ann~object,property,subject~c,b,a | 2:1: this header has rows above it that could be quads
      a,b,c,d,e                  | 1:5: this cell has no column; a text that holds the separator needs quotes around it
      subject,predicate,object~a,b,c, d | 2:4: this cell has no column; a text that holds the separator needs quotes around it
      subject,predicate,value    | 1:1: the header has no object column
      subject,object,predicate,Object | 1:4: the header has more than one object column
      a,b,c~a,b,"c~a,b,c         | 2:3: unclosed quoted field at end of input; a quote within a quoted cell is written twice
      a,b,c~a,"b"@en,c           | 2:2: unexpected character after closing quote: '@'; a quote within a quoted cell is written twice
      a;b;c, d, e                | 1:1: the cells could be separated by ',' or by ';'; add a header, or a first line such as sep=;
      """)
  void anErrorNamesTheLineAndTheCell(String text, String message) {
    assertThat(CSV.error(text.replace('~', '\n'))).isEqualTo("data:" + message);
  }

  @Test
  void betweenTabsACellMayStartWithAQuoteOfItsOwn() {
    assertThat(
            TSV.read(
                "a\tb\t\"hej\"@sv\r\na\t\"Heroes\" by Bowie\t\"7\"^^<t>\na\tb\t\"1\t\"\"2\"\"@en\""))
        .containsExactly(
            Quad.of(literal("a"), literal("b"), literal("hej", "sv")),
            Quad.of(literal("a"), literal("\"Heroes\" by Bowie"), literal("7", iri("t"))),
            Quad.of(literal("a"), literal("b"), literal("1\t\"2\"@en")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ","})
  void aStrayQuoteThatSwallowsRowsIsPointedOutOnce(String separator) {
    String stray = "a|b|\"Heroes\nc|b|x\nd|b|12\"\n".replace("|", separator);
    String prose = "a|b|\"One, two, three,\nfour, five\"\n".replace("|", separator);
    assertThat(Format.warningsOf(() -> assertThat(TSV.read(prose + stray + stray)).hasSize(3)))
        .singleElement()
        .asString()
        .startsWith("data:3: a quoted cell seems to hold whole rows");
  }

  @Test
  void aBadRowCanBeSkipped() {
    List<SyntaxException> skipped = new ArrayList<>();
    assertThat(CSV.with(LENIENT.withBadLineHandler(skipped::add)).read("a\na,b,c\n,b,c\nd,e,f"))
        .isEqualTo(Format.quads("a b c .\nd e f ."));
    assertThat(skipped).extracting(SyntaxException::line).containsExactly(1L, 3L);
  }

  @Test
  void aRowOfSeparatorsIsBounded() {
    assertThat(CSV.error(",".repeat(20_000))).endsWith("the row has more than 16384 cells");
  }

  @Test
  void aHeaderIsWritten() {
    assertThat(new String(CSV.write(QUADS), UTF_8))
        .isEqualTo("subject,predicate,object,label\r\n<a>,b,\"c, d\",\r\n<a>,b,e,<g>\r\n");
    assertThat(TSV.text("")).isEqualTo("subject\tpredicate\tobject\tlabel\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+1",
        "-1",
        "@SUM(A1)",
        "\t=1",
        "\r=1",
        "\n=1",
        " =1",
        "\uFF1D1",
        "Subject"
      })
  void noCellStartsAFormulaOrAHeader(String text) {
    List<Quad> quad = List.of(Quad.of(literal(text), literal("predicate"), literal("object")));
    for (Format format : List.of(CSV, TSV)) {
      byte[] written = format.write(quad);
      assertThat(new String(written, UTF_8)).contains("\n\"\"\"" + text + "\"\"\"");
      assertThat(format.read(written)).isEqualTo(quad);
    }
  }
}
