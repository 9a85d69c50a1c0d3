package io.quadrille.query.internal.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentityListTest {
  @Test
  void eachObjectIsTakenOnceAndInOrderThoughAllAreEqualAndSomeShareAHash() {
    List<Object> objects = Stream.<Object>generate(ArrayList::new).limit(300_000).toList();
    IdentityList list = new IdentityList();

    objects.forEach(list::addIfAbsent);
    objects.forEach(list::addIfAbsent);

    assertThat(list.size()).isEqualTo(objects.size());
    assertThat(IntStream.range(0, list.size()).filter(i -> list.get(i) != objects.get(i)))
        .isEmpty();
  }
}
