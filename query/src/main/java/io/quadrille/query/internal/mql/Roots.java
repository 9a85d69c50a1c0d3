package io.quadrille.query.internal.mql;

import io.quadrille.AbortedException;
import io.quadrille.Term;
import io.quadrille.language.Outcome;
import io.quadrille.query.internal.tree.Allowance;
import io.quadrille.query.internal.tree.Assembler;
import io.quadrille.query.internal.tree.Cut;
import io.quadrille.query.internal.tree.Reader;
import io.quadrille.query.internal.tree.Selection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Streams the root objects of one query, holding a batch of them at a time. */
final class Roots {
  private static final Assembler.Style STYLE = new Assembler.Style(LinkedHashMap::new, Strings::of);

  private final Reader reader;
  private final Allowance allowance;
  private final Assembler assembler;
  private final Selection selection;
  private final Consumer<Object> output;
  private int mostAtOnce = Integer.MAX_VALUE;
  private long found;

  Roots(Reader reader, Allowance allowance, Selection selection, Consumer<Object> output) {
    this.reader = reader;
    this.allowance = allowance;
    this.assembler = new Assembler(reader, STYLE);
    this.selection = selection;
    this.output = output;
  }

  /** Finds one root past the limit, to know of a cut, but builds no object for it. */
  Outcome stream(long limit) {
    assembler.find(
        selection.conditions(),
        limit == Long.MAX_VALUE ? Cut.ALL : Cut.of(0, limit + 1),
        nodes -> {
          handOver(nodes.subList(0, (int) Math.min(nodes.size(), limit - found)));
          found += nodes.size();
        });
    return new Outcome(Math.min(found, limit), found > limit, reader.plans());
  }

  private void handOver(List<Term> nodes) {
    for (int done = 0; done < nodes.size(); ) {
      List<Object> objects = firstThatFit(nodes.subList(done, nodes.size()));
      objects.forEach(output);
      done += objects.size();
    }
  }

  /** Takes fewer roots at a time if need be, so that only one that is too large alone fails. */
  private List<Object> firstThatFit(List<Term> nodes) {
    while (true) {
      int count = Math.min(nodes.size(), mostAtOnce);
      try (Allowance.Charge held = allowance.charge()) {
        return assembler.objects(nodes.subList(0, count), selection.fields(), held);
      } catch (AbortedException aborted) {
        if (aborted.reason() != AbortedException.Reason.MEMORY || count == 1) {
          throw aborted;
        }
        mostAtOnce = count / 2;
      }
    }
  }
}
