package io.quadrille.formats;

import static io.quadrille.Term.iri;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;

class DrawingTest {
  private static final String QUADS = "<x> <y> <z> .\n<z> <x> \"a&\\n\" .\n<x> <y> <x> .";

  @Test
  void gmlDeclaresANodeJustBeforeItsFirstUse() {
    assertThat(Format.named("gml").text(QUADS))
        .isEqualTo(
            """
        Creator "Cayley"
        graph [ directed 1
        \tnode [ id 0 label "<x>" ]
        \tnode [ id 1 label "<z>" ]
        \tedge [ source 0 target 1 label "<y>" ]
        \tnode [ id 2 label "&quot;a&amp;\\n&quot;" ]
        \tedge [ source 1 target 2 label "<x>" ]
        \tedge [ source 0 target 0 label "<y>" ]
        ]
        """);
  }

  @Test
  void graphvizNamesNodesByTheirTerms() {
    assertThat(Format.named("graphviz").text(QUADS))
        .isEqualTo(
            """
        digraph cayley_graph {
        \t"<x>" -> "<z>" [ label = "<y>" ];
        \t"<z>" -> "\\"a&\\\\n\\"" [ label = "<x>" ];
        \t"<x>" -> "<x>" [ label = "<y>" ];
        }
        """);
    assertThat(Format.named("graphviz").text("")).isEqualTo("digraph cayley_graph {\n}\n");
  }

  @Test
  void graphMlIsWellFormedWhateverTheTermsHold() throws Exception {
    String object = "\"]]>&\\u0000\\r\\uFFFF\"@en";
    String xml = Format.named("graphml").text("<x> <y> " + object + " .");
    assertThat(xml)
        .contains(
            "<graph id=\"G\" edgedefault=\"directed\">",
            "<node id=\"n0\"><data key=\"d0\">&lt;x&gt;</data></node>\n",
            "<edge source=\"n0\" target=\"n1\"><data key=\"d1\">&lt;y&gt;</data></edge>\n");
    NodeList data =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
            .getElementsByTagNameNS("http://graphml.graphdrawing.org/xmlns", "data");
    assertThat(data.item(1).getTextContent()).isEqualTo(object);
  }

  @Test
  void nodesKeepTheirNumbersWhenTheTableLeavesTheHeap() {
    int nodes = 60_000;
    List<Quad> quads =
        IntStream.range(1, nodes)
            .mapToObj(i -> Quad.of(iri("" + i / 2), iri("p"), iri("" + i)))
            .toList();
    List<String> lines = new String(Format.named("gml").write(quads), UTF_8).lines().toList();
    assertThat(lines.stream().filter(line -> line.startsWith("\tnode")).count()).isEqualTo(nodes);
    assertThat(lines).endsWith("\tedge [ source 29999 target 59999 label \"<p>\" ]", "]");
  }
}
