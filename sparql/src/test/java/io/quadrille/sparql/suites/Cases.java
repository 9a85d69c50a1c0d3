package io.quadrille.sparql.suites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.lang.reflect.Method;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.opentest4j.TestAbortedException;

/**
 * Watches over each case of a suite on one store. A case must have used that store, may not skip
 * itself, and must fail if and only if it is among the {@link KnownFailures}.
 */
record Cases(Store store) implements BeforeEachCallback, AfterEachCallback, InvocationInterceptor {
  @Override
  public void beforeEach(ExtensionContext context) {
    Stores.use(store, context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Stores.takeBack();
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    run(test, call.getExecutable().getName(), context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> call, ExtensionContext context)
      throws Throwable {
    run(test, call.getExecutable().getName(), context);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext call, ExtensionContext context)
      throws Throwable {
    try {
      run(test, context.getDisplayName(), context.getParent().orElseThrow());
    } finally {
      Stores.takeBack();
    }
  }

  private void run(Invocation<Void> test, String name, ExtensionContext context) throws Throwable {
    String id = context.getRequiredTestClass().getSimpleName() + " " + name;
    Optional<String> reason = KnownFailures.reason(id, store);
    try {
      test.proceed();
    } catch (TestAbortedException skipped) {
      throw new AssertionError(id + " skipped itself", skipped);
    } catch (Exception | AssertionError failure) {
      reason.ifPresent(known -> abort(id + " fails: " + known));
      throw new AssertionError(id + " fails on " + store + ": " + failure, failure);
    }
    reason.ifPresent(known -> fail("%s is a known failure, but passes on %s", id, store));
    assertThat(Stores.hasLent()).as("%s has used the store", id).isTrue();
  }
}
