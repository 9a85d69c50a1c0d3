package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;

/** What the server replied. */
record Answer(HttpResponse<byte[]> response) {
  static final ObjectMapper JSON = new ObjectMapper();

  int status() {
    return response.statusCode();
  }

  String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  String text() {
    return new String(response.body(), UTF_8);
  }

  Answer is(int status) {
    assertThat(status()).as(text()).isEqualTo(status);
    return this;
  }

  List<String> lines() {
    return is(200).text().lines().toList();
  }

  JsonNode json() {
    return parse(text());
  }

  /** Single quotes stand for double ones. */
  void isJson(String expected) {
    assertThat(is(200).json()).isEqualTo(parse(expected.replace('\'', '"')));
  }

  void isRefused(int status, String message) {
    assertThat(is(status).header("Content-Type")).isEqualTo("application/json");
    assertThat(json().get("error").textValue()).contains(message);
  }

  void isRefusedInPlainText(int status, String message) {
    assertThat(is(status).header("Content-Type")).isEqualTo("text/plain;charset=utf-8");
    assertThat(text()).contains(message);
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + text, e);
    }
  }
}
