package io.quadrille.backend.sql.internal.dialect;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.impl.DSL;

/**
 * Numbers the bound values of a statement while it is built. They are later given in this order,
 * wherever in the text their placeholders end up.
 */
public final class Placeholders {
  private static final Pattern MARK = Pattern.compile("@(\\d+)@");

  private int count;

  Placeholders() {}

  public Field<Object> next() {
    return DSL.field("@" + count++ + "@");
  }

  public List<Field<Object>> next(int number) {
    return Stream.generate(this::next).limit(number).toList();
  }

  /** Turns the marks of a rendered statement into question marks. */
  static Sql resolve(String rendered) {
    Matcher marks = MARK.matcher(rendered);
    int[] order = marks.results().mapToInt(mark -> Integer.parseInt(mark.group(1))).toArray();
    return new Sql(marks.replaceAll("?"), order);
  }
}
