package io.quadrille.sparql.suites;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ClassTemplateInvocationContext;
import org.junit.jupiter.api.extension.ClassTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Picks the stores for a suite: those that it names, or the one of the setting. */
final class EachStore implements ClassTemplateInvocationContextProvider, ExecutionCondition {
  static final String SETTING = "quadrille.suites.store";

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return stores(context).isEmpty()
        ? ConditionEvaluationResult.disabled("Not for this store. See docs/sparql-conformance.md")
        : ConditionEvaluationResult.enabled("It has a store to run on");
  }

  @Override
  public boolean supportsClassTemplate(ExtensionContext context) {
    return true;
  }

  @Override
  public Stream<Run> provideClassTemplateInvocationContexts(ExtensionContext context) {
    return stores(context).stream().map(Run::new);
  }

  private static List<Store> stores(ExtensionContext context) {
    List<Store> named = List.of(context.getRequiredTestClass().getAnnotation(RunsOn.class).value());
    Store chosen = context.getConfigurationParameter(SETTING, Store::named).orElse(null);
    if (chosen == null) {
      return named;
    }
    boolean fits = named.contains(chosen) || chosen == Store.BASELINE || chosen == Store.FORGETFUL;
    return fits ? List.of(chosen) : List.of();
  }

  record Run(Store store) implements ClassTemplateInvocationContext {
    @Override
    public String getDisplayName(int invocationIndex) {
      return store.toString();
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(new Cases(store));
    }
  }
}
