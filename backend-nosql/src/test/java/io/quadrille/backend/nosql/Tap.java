package io.quadrille.backend.nosql;

import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.History;
import io.quadrille.backend.nosql.internal.record.Log;
import io.quadrille.backend.nosql.internal.record.Meta;
import io.quadrille.backend.nosql.internal.record.Nodes;
import io.quadrille.backend.nosql.internal.record.Quads;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Stands between a store and its record driver, and sees every call. */
interface Tap {
  /** One call, which can be made now, later, in part or never. */
  record Call(String collection, Object target, Method method, List<Object> arguments) {
    private static final Set<String> WRITES =
        Set.of(
            "swapHead",
            "advance",
            "put",
            "delete",
            "add",
            "dropBelow",
            "reserve",
            "write",
            "purge");

    String name() {
      return collection + "." + method.getName();
    }

    boolean writes() {
      return WRITES.contains(method.getName());
    }

    /** Whether this is the swap that commits an entry, and not one for a claim. */
    boolean commits() {
      return method.getName().equals("swapHead")
          && ((Head) arguments.get(1)).entry() > ((Meta) target).settledHead().entry();
    }

    Object make() {
      try {
        return method.invoke(target, arguments.toArray());
      } catch (InvocationTargetException e) {
        throw (RuntimeException) e.getCause();
      } catch (IllegalAccessException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    /** This call with the later half of its records, or whole if it has only one. */
    Call half() {
      return new Call(collection, target, method, arguments.stream().map(Call::half).toList());
    }

    private static Object half(Object argument) {
      if (argument instanceof Map<?, ?> map) {
        return map.entrySet().stream()
            .skip(map.size() / 2)
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
      }
      return argument instanceof List<?> list
          ? list.subList(list.size() / 2, list.size())
          : argument;
    }
  }

  Object intercept(Call call);

  static RecordDriver on(RecordDriver driver, Tap tap) {
    return new RecordDriver(
        driver.name(),
        tapped(Meta.class, driver.meta(), tap),
        tapped(Log.class, driver.log(), tap),
        tapped(Quads.class, driver.quads(), tap),
        tapped(Nodes.class, driver.nodes(), tap),
        tapped(History.class, driver.history(), tap),
        driver.release());
  }

  private static <T> T tapped(Class<T> type, T target, Tap tap) {
    String collection = type.getSimpleName().toLowerCase(Locale.ROOT);
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                tap.intercept(
                    new Call(
                        collection,
                        target,
                        method,
                        arguments == null ? List.of() : List.of(arguments)))));
  }
}
