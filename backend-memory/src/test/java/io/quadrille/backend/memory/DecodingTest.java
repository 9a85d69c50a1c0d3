package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StoreConfig;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.support.DecodingCursor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How many terms a match holds at once. */
class DecodingTest {
  @Test
  void largeTermsAreDecodedAFewAtATimeFromTheStart() {
    assertThat(decodedAtOnce(12, 1 << 20)).isNotEmpty().allMatch(count -> count <= 4);
  }

  @Test
  void smallTermsAreSoonDecodedByTheBatch() {
    assertThat(decodedAtOnce(3 * IdRows.CAPACITY, 1)).contains(IdRows.CAPACITY);
  }

  /** The size of each call to decode while all of so many quads are matched. */
  private static List<Integer> decodedAtOnce(int count, int objectLength) {
    List<Quad> quads =
        IntStream.range(0, count)
            .mapToObj(i -> Quad.of(iri("s" + i), iri("p"), literal("x".repeat(objectLength))))
            .toList();
    List<Integer> sizes = new ArrayList<>();
    try (QuadStore store = new MemoryBackend().open(StoreConfig.parse("memory:"))) {
      store.writer().load(QuadSource.of(quads));
      IdReader ids = store.snapshot().ids(Budget.unlimited());
      InvocationHandler counting =
          (proxy, method, arguments) -> {
            if (method.getName().equals("decode")) {
              sizes.add((Integer) arguments[1]);
            }
            return method.invoke(ids, arguments);
          };
      IdReader counted =
          (IdReader)
              Proxy.newProxyInstance(
                  IdReader.class.getClassLoader(), new Class<?>[] {IdReader.class}, counting);
      assertThat(new DecodingCursor(counted, QuadPattern.ALL).toList()).hasSameSizeAs(quads);
    }
    return sizes;
  }
}
