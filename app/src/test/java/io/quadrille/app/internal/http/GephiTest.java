package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class GephiTest extends ServerFixture {
  @Test
  void aNodeIsSentOnFirstSightAndThenItsEdges() {
    hold("<a> <p> \"b\" .\n<z> <q> <z> .");

    Answer stream = http().get("gephi/gs?sub=%3Ca%3E");

    assertThat(stream.header("Content-Type")).isEqualTo("application/stream+json");
    assertThat(stream.text())
        .endsWith(
            "\r\n{\"ae\":{\"q0\":{\"source\":\"0\",\"label\":\"<p>\",\"pred\":\"<p>\",\"target\":\"1\"}}}\r\n");
    assertThat(events(stream, "an"))
        .map(node -> node.get("label").textValue())
        .containsExactly("a", "b");
    assertThat(events(stream, "an"))
        .allSatisfy(
            node -> {
              assertThat(node.get("size").asInt()).isEqualTo(20);
              assertThat(Math.hypot(node.get("x").asDouble(), node.get("y").asDouble()))
                  .isLessThan(500.001);
            });
  }

  @Test
  void theLimitIsTenThousandQuadsAndIdsAreHexadecimal() {
    holdNumbered(10_001, "o");

    Answer cut = http().get("gephi/gs");
    assertThat(events(cut, "ae")).hasSize(10_000);
    assertThat(cut.text()).contains("{\"an\":{\"ff\":", "{\"ae\":{\"qff\":");
    assertThat(cut.header("Quadrille-Truncated")).isEqualTo("true");
    assertThat(events(http().get("gephi/gs?limit=3&mode=raw"), "ae")).hasSize(3);
    assertThat(events(http().get("gephi/gs?limit=-1"), "ae")).hasSize(10_001);
    assertThat(events(http().get("gephi/gs?limit=-1&mode=nodes"), "ae")).hasSize(10_001);
    assertThat(events(http().get("gephi/gs?limit=50&mode=nodes"), "ae")).hasSizeBetween(48, 50);
    assertThat(http().get("gephi/gs?limit=10001").header("Quadrille-Truncated")).isEqualTo("false");
    assertThat(http().get("gephi/gs?limit=10002&mode=nodes").header("Quadrille-Truncated"))
        .isEqualTo("true");
    assertThat(http().get("gephi/gs?limit=10003&mode=nodes").header("Quadrille-Truncated"))
        .isEqualTo("false");
    http().get("gephi/gs?mode=edges").isRefused(400, "raw or nodes");
  }

  @Test
  void inNodesModeSomeQuadsBecomeAttributes() {
    hold(
        """
        <a> <knows> <b> .
        <a> <age> "31"^^<xsd:integer> .
        <a> <rdf:type> <Person> .
        <a> <rdfs:label> "label" .
        <a> <http://schema.org/name> "Ann" .
        <a> <gephi:x> "2.5"^^<xsd:double> .
        <a> <nick> "an" .
        <nick> <gephi:inline> "True"^^<xsd:boolean> .
        <b> <rdfs:label> "Bo" .
        """);

    Answer stream = http().get("gephi/gs?mode=nodes");

    assertThat(events(stream, "ae"))
        .map(edge -> edge.get("pred").textValue())
        .containsExactly("<knows>");
    assertThat(events(stream, "cn"))
        .contains(
            Answer.parse(
                """
                {"age":"31","rdf:type":"Person","rdfs:label":"label","http://schema.org/name":"Ann",
                 "gephi:x":"2.5","nick":"an","label":"Ann","x":2.5}"""),
            Answer.parse("{\"rdfs:label\":\"Bo\",\"label\":\"Bo\"}"));
  }

  private static List<JsonNode> events(Answer stream, String kind) {
    return stream.lines().stream()
        .map(Answer::parse)
        .filter(event -> event.has(kind))
        .map(event -> event.get(kind).elements().next())
        .toList();
  }
}
