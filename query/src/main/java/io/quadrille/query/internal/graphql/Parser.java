package io.quadrille.query.internal.graphql;

import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import io.quadrille.query.internal.graphql.WrittenField.Argument;
import io.quadrille.query.internal.graphql.WrittenField.Directive;
import io.quadrille.query.internal.tree.QueryText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** GraphQL's grammar, less what the dialect has no use for. */
final class Parser {
  private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

  private final QueryText source;
  private final Scanner scanner;

  private Parser(QueryText source) {
    this.source = source;
    this.scanner = new Scanner(source);
  }

  /** The top-level fields. */
  static List<WrittenField> parse(QueryText source) {
    return new Parser(source).document();
  }

  private List<WrittenField> document() {
    if (!scanner.at("{")) {
      heading();
    }
    List<WrittenField> fields = selection(1);
    if (scanner.at("{")
        || scanner.at("query")
        || scanner.at("mutation")
        || scanner.at("fragment")) {
      throw source.invalid(scanner.place(), "The text must hold exactly one definition, a query");
    }
    if (!scanner.atEnd()) {
      throw scanner.expected("the end of the query");
    }
    return fields;
  }

  private void heading() {
    int place = scanner.place();
    String kind = scanner.name("\"{\" or \"query\"");
    switch (kind) {
      case "query" -> {}
      case "mutation", "subscription", "fragment" ->
          throw source.invalid(place, "A " + kind + " is not supported, only a query");
      default ->
          throw source.unparsed(place, "Expected \"{\" or \"query\", not " + QueryText.quote(kind));
    }
    if (!scanner.at("{") && !scanner.at("(")) {
      scanner.name("the query's name or \"{\"");
    }
    if (scanner.accept("(")) {
      do {
        skipVariable();
      } while (!scanner.accept(")"));
    }
  }

  /** A variable may be declared, as clients do by habit, but not used. */
  private void skipVariable() {
    scanner.expect("$", "a variable");
    scanner.name("a variable's name");
    scanner.expect(":", "\":\" and a space after the variable");
    while (scanner.accept("[")) {
      // A list of the type that follows.
    }
    scanner.name("a type");
    while (scanner.accept("]") || scanner.accept("!")) {
      // The rest of the type.
    }
    if (scanner.accept("=")) {
      new Values().read(1);
    }
  }

  private List<WrittenField> selection(int depth) {
    source.requireDepth(scanner.place(), depth);
    scanner.expect("{", "\"{\"");
    if (depth == 1 && scanner.at("\"")) {
      throw source.unparsed(
          scanner.place(), "Expected a field, not a string; give the query itself, not in JSON");
    }
    List<WrittenField> fields = new ArrayList<>();
    do {
      fields.add(field(depth, fields.isEmpty() ? "a field" : "a field or \"}\""));
    } while (!scanner.accept("}"));
    return fields;
  }

  private WrittenField field(int depth, String expected) {
    int place = scanner.place();
    if (scanner.at("...")) {
      throw source.invalid(place, "Fragments are not supported");
    }
    String key = name(expected);
    String name = scanner.accept(":") ? name("a field after its alias") : key;
    List<Argument> arguments = arguments();
    List<Directive> directives = new ArrayList<>();
    for (int at = scanner.place(); scanner.accept("@"); at = scanner.place()) {
      directives.add(new Directive(at, name("a directive"), arguments()));
    }
    List<WrittenField> selection = scanner.at("{") ? selection(depth + 1) : List.of();
    return new WrittenField(place, key, name, arguments, directives, selection);
  }

  private List<Argument> arguments() {
    List<Argument> arguments = new ArrayList<>();
    if (scanner.accept("(")) {
      do {
        arguments.add(argument(arguments.isEmpty() ? "an argument" : "an argument or \")\""));
      } while (!scanner.accept(")"));
    }
    return arguments;
  }

  private Argument argument(String expected) {
    int place = scanner.place();
    String name = name(expected);
    scanner.expect(":", "\":\" and a space after the argument " + QueryText.quote(name));
    Values values = new Values();
    values.read(1);
    return new Argument(
        place, name, values.terms, values.count == 1 ? values.integer : OptionalLong.empty());
  }

  private String name(String expected) {
    int place = scanner.place();
    return source.part(place, scanner.name(expected));
  }

  /** The values of one argument. */
  private final class Values {
    final List<Term> terms = new ArrayList<>();
    OptionalLong integer = OptionalLong.empty();
    int count;

    void read(int depth) {
      int place = scanner.place();
      if (scanner.accept("[")) {
        source.requireDepth(place, depth);
        while (!scanner.accept("]")) {
          read(depth + 1);
        }
      } else if (scanner.at("$") || scanner.at("{")) {
        throw source.invalid(
            place, (scanner.at("$") ? "Variables" : "Objects") + " are not supported as values");
      } else {
        count++;
        terms.addAll(scalar(place));
      }
    }

    private List<Term> scalar(int place) {
      if (scanner.at("\"")) {
        return List.of(source.string(place, scanner.string()));
      }
      String number = scanner.number();
      if (number != null) {
        List<Term> spellings = source.number(place, number);
        if (QueryText.isWhole(number)) {
          integer =
              OptionalLong.of(
                  new BigInteger(number).min(GREATEST).max(GREATEST.negate()).longValueExact());
        }
        return spellings;
      }
      String name = scanner.name("a value");
      return switch (name) {
        case "true", "false" -> source.truth(name.equals("true"));
        case "null" -> throw source.invalid(place, "null is not a value; [] stands for any");
        default -> List.of(source.term(place, () -> reference(name)));
      };
    }
  }

  private static Term reference(String name) {
    return name.startsWith("_:") ? TermStrings.parse(name) : Term.iri(Compiler.unbracketed(name));
  }
}
