package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.language.QueryLanguage;
import io.quadrille.query.internal.gizmo.Gizmo;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadingTest {
  @Test
  void languagesAreFoundAndNamedWithoutTheirLibraries() throws Exception {
    URL[] ours =
        Stream.of(QueryLanguage.class, Gizmo.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    List<Object> names = new ArrayList<>();

    try (URLClassLoader loader = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      Class<?> service = loader.loadClass(QueryLanguage.class.getName());
      for (Object language : ServiceLoader.load(service, loader)) {
        names.add(service.getMethod("name").invoke(language));
      }
    }

    assertThat(names).containsExactly("gizmo", "graphql", "mql");
  }
}
