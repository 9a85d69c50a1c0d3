package io.quadrille.sparql.internal.syntax;

import java.io.EOFException;
import java.io.IOException;
import org.eclipse.rdf4j.query.parser.sparql.ast.CharStream;

/**
 * A string as RDF4J's lexer reads it. It is all one line, so a token's column is its offset. The
 * lexer's own stream would hold twelve bytes for each character.
 */
final class Characters implements CharStream {
  private final String text;
  private int begin;
  private int next;

  Characters(String text, int offset) {
    this.text = text;
    this.begin = offset;
    this.next = offset;
  }

  @Override
  public char BeginToken() throws IOException {
    begin = next;
    return readChar();
  }

  @Override
  public char readChar() throws IOException {
    if (next == text.length()) {
      throw new EOFException();
    }
    return text.charAt(next++);
  }

  @Override
  public void backup(int amount) {
    next -= amount;
  }

  @Override
  public String GetImage() {
    return text.substring(begin, Math.max(begin, next));
  }

  @Override
  public char[] GetSuffix(int length) {
    return text.substring(next - length, next).toCharArray();
  }

  @Override
  public int getBeginColumn() {
    return begin;
  }

  @Override
  public int getEndColumn() {
    return next;
  }

  @Override
  public int getBeginLine() {
    return 1;
  }

  @Override
  public int getEndLine() {
    return 1;
  }

  @Override
  @SuppressWarnings("deprecation")
  public int getColumn() {
    return next;
  }

  @Override
  @SuppressWarnings("deprecation")
  public int getLine() {
    return 1;
  }

  @Override
  public void Done() {}

  @Override
  public void setTabSize(int columns) {}

  @Override
  public int getTabSize() {
    return 1;
  }

  @Override
  public boolean getTrackLineColumn() {
    return true;
  }

  @Override
  public void setTrackLineColumn(boolean tracked) {}
}
