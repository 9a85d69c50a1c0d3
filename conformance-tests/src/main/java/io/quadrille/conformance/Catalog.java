package io.quadrille.conformance;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.junit.platform.commons.support.AnnotationSupport.findAnnotatedMethods;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.HierarchyTraversalMode;

/** Which tests the kit has, and the clause of each. */
final class Catalog {
  private static final Map<Clause, Set<Method>> TESTS =
      Arrays.stream(BackendConformance.class.getDeclaredClasses())
          .flatMap(
              suite ->
                  findAnnotatedMethods(suite, Testable.class, HierarchyTraversalMode.TOP_DOWN)
                      .stream())
          .collect(groupingBy(test -> clauseOf(test).orElseThrow(() -> uncovered(test)), toSet()));

  private Catalog() {}

  static Set<Method> testsOf(Clause clause) {
    return TESTS.getOrDefault(clause, Set.of());
  }

  /** Empty for a test that a backend's author has added to the kit's. */
  static Optional<Clause> clauseOf(Method test) {
    return Optional.ofNullable(test.getAnnotation(Covers.class))
        .or(() -> Optional.ofNullable(test.getDeclaringClass().getAnnotation(Covers.class)))
        .map(Covers::value);
  }

  private static IllegalStateException uncovered(Method test) {
    return new IllegalStateException(test + " names no clause");
  }
}
