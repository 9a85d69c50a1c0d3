package io.quadrille.query.internal.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mozilla.javascript.Script;

class ScriptCacheTest {
  private final ScriptCache cache = new ScriptCache();
  private final Script script = (context, scope, self) -> 1;

  @Test
  void aScriptInUseOutlastsAFloodOfOthers() {
    cache.add("in use", script);
    for (int i = 0; i < 10_000; i++) {
      cache.add("once " + i, script);
      assertThat(cache.find("in use")).isSameAs(script);
    }

    assertThat(cache.find("once 0")).isNull();
    assertThat(cache.find("once 9999")).isSameAs(script);
  }

  @Test
  void aHugeScriptDisplacesNothing() {
    String huge = " ".repeat(2_000_000);
    cache.add("small", script);
    cache.add(huge, script);

    assertThat(cache.find(huge)).isNull();
    assertThat(cache.find("small")).isSameAs(script);
  }
}
