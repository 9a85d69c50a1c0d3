package io.quadrille;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class StoreConfigTest {
  @Test
  void aUrlIsSplitIntoSchemeLocationAndOptions() {
    StoreConfig config = StoreConfig.parse("LMDB:C:\\my data?a=1+2&b=x%26y");
    assertThat(config.scheme()).isEqualTo("lmdb");
    assertThat(config.location()).isEqualTo("C:\\my data");
    assertThat(config.options()).isEqualTo(Map.of("a", "1+2", "b", "x&y"));
    assertThat(StoreConfig.parse("jdbc:sqlite:file.db").scheme()).isEqualTo("jdbc:sqlite");
  }

  @Test
  void passwordsAreMaskedWhereverTheyStand() {
    assertThat(StoreConfig.parse("db://ann:s@cret@host/x?sslPassword=s%26cret&user=ann"))
        .hasToString("db://ann:***@host/x?sslPassword=***&user=ann");
    assertThat(StoreConfig.parse("db://ann@corp:1234@host?password2=secret"))
        .hasToString("db://ann@corp:***@host?password2=***");
    assertThat(StoreConfig.of("db", "//ann:s?cret@host")).hasToString("db://ann:***@host");
    assertThat(StoreConfig.parse("db://host:5432/x?user=ann@corp"))
        .hasToString("db://host:5432/x?user=ann@corp");
    assertThatThrownBy(() -> StoreConfig.parse("db:x?password=se&cret"))
        .hasMessage("Each option of a db URL must read name=value; within a value, write & as %26");
    assertThatThrownBy(() -> StoreConfig.parse("db:x?password=100%secret"))
        .hasMessageNotContaining("secret")
        .hasNoCause();
  }

  @Test
  void aUrlWithoutASchemeIsRefusedWithAnExample() {
    assertThatThrownBy(() -> Graph.open("./data"))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("lmdb:DIR");
  }

  @Test
  void anUnknownSchemeOrOptionIsRefusedWithTheValidOnes() {
    assertThatThrownBy(() -> Graph.open("lisp:"))
        .hasMessage("Unknown store scheme \"lisp\"; installed schemes: list");
    assertThatThrownBy(() -> Graph.open("list:?lout=true"))
        .hasMessage("Unknown option \"lout\" for list; valid options: loud");
    assertThatThrownBy(() -> Graph.open("list:?loud=yes"))
        .hasMessageContaining("option loud")
        .hasMessageContaining("expected true or false");
  }

  @Test
  void aBackendIsFoundByItsScheme() {
    try (Graph graph = Graph.open("list:?loud=true")) {
      assertThat(graph.stats()).isEqualTo(new Stats(0, 0, 0));
    }
  }
}
