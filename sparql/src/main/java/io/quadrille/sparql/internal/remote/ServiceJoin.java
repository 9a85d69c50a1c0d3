package io.quadrille.sparql.internal.remote;

import io.quadrille.QueryException;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.limits.Sizes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Literals;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLQueries;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows to a SERVICE, with one request for a batch of them.
 *
 * <p>The request has the batch's values, as VALUES, for the variables of the pattern that all its
 * rows bind. That only narrows the answer: the join itself is done here.
 */
final class ServiceJoin extends LookAheadIteration<BindingSet> {
  static final int BATCH = 100;

  private static final Pattern WRITABLE_IRI = Pattern.compile("[^\\x00-\\x20<>\"{}|^`\\\\]*+");

  private final CloseableIteration<BindingSet> left;
  private final Service service;
  private final Allowance allowance;
  private final Allowance.Charge charge;
  private final Sizes sizes;
  private final Deque<List<BindingSet>> batches = new ArrayDeque<>();
  private List<String> lastRequest = List.of();
  private List<BindingSet> answer = List.of();
  private List<BindingSet> batch = List.of();
  private long pairs;

  ServiceJoin(
      CloseableIteration<BindingSet> left,
      Service service,
      Allowance allowance,
      Allowance.Charge charge,
      Sizes sizes) {
    this.left = left;
    this.service = service;
    this.allowance = allowance;
    this.charge = charge;
    this.sizes = sizes;
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    while (true) {
      while (pairs < (long) batch.size() * answer.size()) {
        allowance.step();
        BindingSet merged =
            merge(
                batch.get((int) (pairs / answer.size())),
                answer.get((int) (pairs % answer.size())));
        pairs++;
        if (merged != null) {
          return merged;
        }
      }
      if (batches.isEmpty() && !readBatches()) {
        return null;
      }
      batch = batches.remove();
      pairs = 0;
      ask();
    }
  }

  @Override
  protected void handleClose() {
    try (charge) {
      left.close();
    }
  }

  private boolean readBatches() {
    Map<String, List<BindingSet>> byAddress = new LinkedHashMap<>();
    for (int i = 0; i < BATCH && left.hasNext(); i++) {
      BindingSet row = left.next();
      byAddress.computeIfAbsent(addressOf(row), unused -> new ArrayList<>()).add(row);
    }
    batches.addAll(byAddress.values());
    return !batches.isEmpty();
  }

  private String addressOf(BindingSet row) {
    Var reference = service.getServiceRef();
    Value address = reference.hasValue() ? reference.getValue() : row.getValue(reference.getName());
    if (address == null || !address.isIRI()) {
      throw new QueryException(
          "SERVICE ?" + reference.getName() + " needs that variable to be bound to an IRI");
    }
    return address.stringValue();
  }

  /** Batches that share no variable with the pattern all have the same answer. */
  private void ask() {
    String address = addressOf(batch.get(0));
    String query =
        "SELECT * WHERE { " + values() + "{ " + service.getServiceExpressionString() + " } }";
    List<String> request = List.of(address, query);
    if (request.equals(lastRequest)) {
      return;
    }
    lastRequest = request;
    answer = List.of();
    charge.close();
    try {
      answer = Endpoints.select(address, query, allowance, charge, sizes);
    } catch (RemoteFailure failure) {
      if (!service.isSilent()) {
        throw failure.of("SERVICE", address);
      }
      charge.close();
      answer = List.of(EmptyBindingSet.getInstance());
    }
  }

  private String values() {
    List<String> names =
        service.getServiceVars().stream()
            .filter(name -> batch.stream().allMatch(row -> canSend(row.getValue(name))))
            .sorted()
            .toList();
    if (names.isEmpty()) {
      return "";
    }
    return batch.stream()
        .map(row -> tuple(names, name -> spell(row.getValue(name))))
        .distinct()
        .collect(
            Collectors.joining(" ", "VALUES " + tuple(names, name -> "?" + name) + " { ", " } "));
  }

  private @Nullable BindingSet merge(BindingSet row, BindingSet found) {
    for (Binding binding : found) {
      Value own = row.getValue(binding.getName());
      if (own != null && isAsked(binding) && !own.equals(binding.getValue())) {
        return null;
      }
    }
    QueryBindingSet merged = new QueryBindingSet(row);
    for (Binding binding : found) {
      if (isAsked(binding)) {
        merged.setBinding(binding);
      }
    }
    return merged;
  }

  /** A server has no say about the rest of the query. */
  private boolean isAsked(Binding binding) {
    return service.getServiceVars().contains(binding.getName());
  }

  private static String tuple(List<String> names, UnaryOperator<String> member) {
    return names.stream().map(member).collect(Collectors.joining(" ", "(", ")"));
  }

  private static boolean canSend(@Nullable Value value) {
    if (value instanceof Literal literal) {
      return canSend(literal.getDatatype())
          && literal.getLanguage().map(Literals::isValidLanguageTag).orElse(true);
    }
    return value instanceof IRI && WRITABLE_IRI.matcher(value.stringValue()).matches();
  }

  private static String spell(Value value) {
    if (!(value instanceof Literal literal)) {
      return "<" + value.stringValue() + ">";
    }
    String text = '"' + SPARQLQueries.escape(literal.getLabel()) + '"';
    if (literal.getLanguage().isPresent()) {
      return text + "@" + literal.getLanguage().get();
    }
    return literal.getDatatype().equals(XSD.STRING)
        ? text
        : text + "^^" + spell(literal.getDatatype());
  }
}
