package io.quadrille.query.internal.sandbox;

import java.util.List;
import org.mozilla.javascript.CompilerEnvirons;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Evaluator;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.Interpreter;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ast.ScriptNode;
import org.mozilla.javascript.debug.DebuggableScript;

/** Rhino's interpreter, which is final, with the {@link Rewriter} in front of it. */
final class RewritingCompiler implements Evaluator {
  private final Interpreter interpreter = new Interpreter();

  @Override
  public Object compile(
      CompilerEnvirons settings, ScriptNode tree, String source, boolean returnFunction) {
    Rewriter.rewrite(tree);
    return interpreter.compile(settings, tree, source, returnFunction);
  }

  @Override
  public Function createFunctionObject(
      Context context, Scriptable scope, Object code, Object securityDomain) {
    return interpreter.createFunctionObject(context, scope, code, securityDomain);
  }

  @Override
  public Script createScriptObject(Object code, Object securityDomain) {
    return interpreter.createScriptObject(code, securityDomain);
  }

  @Override
  public DebuggableScript getDebuggableScript(Object code) {
    return interpreter.getDebuggableScript(code);
  }

  @Override
  public void captureStackInfo(RhinoException failure) {
    interpreter.captureStackInfo(failure);
  }

  @Override
  public String getSourcePositionFromStack(Context context, int[] line) {
    return interpreter.getSourcePositionFromStack(context, line);
  }

  @Override
  public String getPatchedStack(RhinoException failure, String nativeStack) {
    return interpreter.getPatchedStack(failure, nativeStack);
  }

  @Override
  public List<String> getScriptStack(RhinoException failure) {
    return interpreter.getScriptStack(failure);
  }

  @Override
  public void setEvalScriptFlag(Script script) {
    interpreter.setEvalScriptFlag(script);
  }
}
