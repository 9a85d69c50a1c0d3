package io.quadrille.query.internal.sandbox;

import io.quadrille.QueryException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.CompilerEnvirons;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ContextFactory;
import org.mozilla.javascript.ErrorReporter;
import org.mozilla.javascript.Evaluator;
import org.mozilla.javascript.EvaluatorException;
import org.mozilla.javascript.Scriptable;

/** Rhino's state for one script, set up so that the script cannot get out or get away. */
final class SandboxContext extends Context implements ErrorReporter {
  static final int MAX_CALL_DEPTH = 10_000;
  private static final int MAX_SOURCE_LENGTH = 1 << 23;
  private static final int INSTRUCTIONS_BETWEEN_CHECKS = 500;
  private static final ContextFactory FACTORY = new ContextFactory();

  private final Watchdog watchdog;
  private final Sandbox.Host host;
  private final Set<Scriptable> arraysBeingJoined =
      Collections.newSetFromMap(new IdentityHashMap<>(2));

  SandboxContext(Watchdog watchdog, Sandbox.Host host) {
    super(FACTORY);
    this.watchdog = watchdog;
    this.host = host;
    setLanguageVersion(VERSION_ES6);
    setInterpretedMode(true);
    setClassShutter(className -> false);
    setErrorReporter(this);
    setMaximumInterpreterStackDepth(MAX_CALL_DEPTH);
    setInstructionObserverThreshold(INSTRUCTIONS_BETWEEN_CHECKS);
    // Rhino counts instructions only at branches, but it tells a debugger of every call.
    setDebugger(
        (context, function) -> {
          if (function.isFunction()) {
            watchdog.checkCall();
          }
          return null;
        },
        null);
  }

  static SandboxContext of(Context context) {
    return (SandboxContext) context;
  }

  Watchdog watchdog() {
    return watchdog;
  }

  Sandbox.Host host() {
    return host;
  }

  /** An array that holds itself is joined as empty where it recurs. */
  Set<Scriptable> arraysBeingJoined() {
    return arraysBeingJoined;
  }

  /**
   * Runs some work with this as the thread's context. Rhino would go on using one that is entered
   * already, such as the application's own with full access to Java, so that is set aside.
   */
  void whileCurrent(Runnable work) {
    Context outer = getCurrentContext();
    int depth = 0;
    for (; getCurrentContext() != null; depth++) {
      exit();
    }
    FACTORY.enterContext(this);
    try {
      work.run();
    } finally {
      exit();
      for (; depth > 0; depth--) {
        outer.getFactory().enterContext(outer);
      }
    }
  }

  @Override
  public boolean hasFeature(int feature) {
    return switch (feature) {
      case FEATURE_E4X, FEATURE_PARENT_PROTO_PROPERTIES, FEATURE_THREAD_SAFE_OBJECTS -> false;
      default -> super.hasFeature(feature);
    };
  }

  @Override
  protected void observeInstructionCount(int instructions) {
    watchdog.check();
  }

  /** Every text passes here, also one that is given to {@code eval} or {@code Function}. */
  @Override
  protected Object compileImpl(
      @Nullable Scriptable scope,
      String source,
      String sourceName,
      int line,
      @Nullable Object securityDomain,
      boolean returnFunction,
      @Nullable Evaluator compiler,
      @Nullable ErrorReporter reporter,
      @Nullable Consumer<CompilerEnvirons> settings) {
    if (source.length() > MAX_SOURCE_LENGTH) {
      throw watchdog.halt(
          new QueryException("A script may have at most " + MAX_SOURCE_LENGTH + " characters"));
    }
    BigInts.requireShortLiterals(watchdog, source);
    CompilerEnvirons syntax = new CompilerEnvirons();
    syntax.initFromContext(this);
    return super.compileImpl(
        scope,
        ConstAsLet.rewrite(source, sourceName, line, syntax, reporter == null ? this : reporter),
        sourceName,
        line,
        securityDomain,
        returnFunction,
        new RewritingCompiler(),
        reporter,
        settings);
  }

  @Override
  public void warning(String message, String source, int line, String lineText, int column) {}

  @Override
  public void error(String message, String source, int line, String lineText, int column) {
    throw runtimeError(message, source, line, lineText, column);
  }

  @Override
  public EvaluatorException runtimeError(
      String message, String source, int line, String lineText, int column) {
    // A script that could catch this would recurse again from its handler, and never end.
    if (message.equals("Exceeded maximum stack depth")) {
      throw watchdog.halt(
          new QueryException(
              Failures.at(line) + "Too much recursion: over " + MAX_CALL_DEPTH + " nested calls"));
    }
    return new EvaluatorException(message, source, line, lineText, column);
  }
}
