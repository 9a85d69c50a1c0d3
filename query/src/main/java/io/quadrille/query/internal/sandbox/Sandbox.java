package io.quadrille.query.internal.sandbox;

import io.quadrille.AbortedException;
import io.quadrille.QueryException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.ScriptableObject;

/** Runs scripts, each within its limits and unseen by the others. Thread-safe. */
public final class Sandbox {
  /** The one for whom a script runs. */
  public interface Host {
    /** Called before the script, with its own global object. */
    void begin(Context context, Library library, ScriptableObject globals);

    /** Called with the script's value, while its limits still hold. */
    void end(@Nullable Object value);
  }

  /** The global variables of scripts that run one after another. For one thread at a time. */
  public static final class Scope {
    private @Nullable Globals globals;
    private @Nullable Library library;

    public Scope() {}
  }

  private final Consumer<Library> additions;
  private final ScriptCache cache = new ScriptCache();
  private volatile @Nullable Library shared;

  /** A sandbox whose library has these additions, which must keep no state of their own. */
  public Sandbox(Consumer<Library> additions) {
    this.additions = additions;
  }

  /** The host of the script that is running. */
  public static Host host(Context context) {
    return SandboxContext.of(context).host();
  }

  /** Runs a script in a scope, or with none in one that ends with it. */
  public void run(String text, @Nullable Scope scope, Watchdog watchdog, Host host) {
    SandboxContext context = new SandboxContext(watchdog, host);
    try {
      context.whileCurrent(() -> execute(context, text, scope));
    } catch (Halt halt) {
      // The watchdog holds the failure, also if Rhino lost the halt while closing an iterator.
    } catch (QueryException failed) {
      watchdog.fail(failed);
    } catch (StackOverflowError overflow) {
      watchdog.fail(new QueryException("Too much recursion or nesting for the stack", overflow));
    } catch (OutOfMemoryError exhausted) {
      AbortedException aborted =
          new AbortedException(
              AbortedException.Reason.MEMORY, "The script needs more memory than the JVM has");
      aborted.addSuppressed(exhausted);
      watchdog.fail(aborted);
    }
    watchdog.throwIfFailed();
  }

  private void execute(SandboxContext context, String text, @Nullable Scope scope) {
    if (scope == null) {
      Library library = libraryFor(context, text);
      execute(context, text, library, library.newScope());
      return;
    }
    if (scope.library == null || scope.globals == null) {
      // A library of its own, since any later script may extend a built-in prototype.
      scope.library = new Library(context, additions);
      scope.globals = scope.library.newScope();
    }
    execute(context, text, scope.library, scope.globals);
  }

  private void execute(SandboxContext context, String text, Library library, Globals globals) {
    Watchdog watchdog = context.watchdog();
    watchdog.hold(context);
    watchdog.hold(globals);
    watchdog.start();
    Script script = compile(context, text);
    context.host().begin(context, library, globals);
    try {
      context.host().end(script.exec(context, globals, globals));
    } catch (RhinoException uncaught) {
      throw Failures.uncaught(uncaught);
    } catch (RuntimeException unexpected) {
      // Some of Rhino's built-ins meet odd arguments with an exception of Java's.
      throw new QueryException("The script failed: " + unexpected, unexpected);
    }
  }

  /** A script that may extend a built-in prototype gets a library of its own, which is slower. */
  private Library libraryFor(Context context, String text) {
    if (text.contains(".prototype")) {
      return new Library(context, additions);
    }
    Library library = shared;
    if (library == null) {
      // Threads that race here each build one, and any of them will do.
      library = new Library(context, additions).sealed();
      shared = library;
    }
    return library;
  }

  private Script compile(SandboxContext context, String text) {
    Script script = cache.find(text);
    if (script == null) {
      try {
        script = context.compileString(text, Failures.SOURCE, 1, null);
      } catch (RhinoException unparsed) {
        throw Failures.unparsed(unparsed);
      } catch (IllegalStateException | ClassCastException unsupported) {
        throw new QueryException("The script uses syntax that is not supported", unsupported);
      }
      // Rhino stores a tagged template's array in the compiled script, for the next run to find.
      if (text.indexOf('`') < 0) {
        cache.add(text, script);
      }
    }
    return script;
  }
}
