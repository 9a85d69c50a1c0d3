package io.quadrille.backend.sql;

import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;

/** An application's data source that records what is asked of the database, and can interfere. */
final class WatchedSource {
  /** Sees each statement's text, and the words {@code commit} and {@code rollback}. */
  interface Hook {
    void on(String sql) throws Exception;
  }

  final List<String> sent = new CopyOnWriteArrayList<>();
  final DataSource source;
  volatile Hook before = sql -> {};
  volatile Hook after = sql -> {};

  private final StoreConfig store;

  WatchedSource(StoreConfig store) {
    this.store = store;
    this.source = watch(DataSource.class, Database.dataSource(store), null);
  }

  Graph open(String... options) {
    Map<String, String> all = new HashMap<>(Map.of("prefix", Database.prefix(store)));
    for (int i = 0; i < options.length; i += 2) {
      all.put(options[i], options[i + 1]);
    }
    return SqlBackend.graphOn(source, all);
  }

  /** The statements that the action sends. */
  List<String> sentBy(Runnable action) {
    sent.clear();
    action.run();
    return List.copyOf(sent);
  }

  private <T> T watch(Class<T> type, Object target, String prepared) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> call(target, method, arguments, prepared)));
  }

  private Object call(Object target, Method method, Object[] arguments, String prepared)
      throws Throwable {
    String text = arguments != null && arguments[0] instanceof String given ? given : prepared;
    String sql = method.getName().matches("commit|rollback") ? method.getName() : text;
    boolean sends = method.getName().matches("execute.*|commit|rollback");
    if (sends) {
      sent.add(sql);
      before.on(sql);
    }
    Object result;
    try {
      result = method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
    if (sends) {
      after.on(sql);
    }
    Class<?> type = method.getReturnType();
    boolean sendsLater = type == Connection.class || Statement.class.isAssignableFrom(type);
    return sendsLater ? watch(type, result, text) : result;
  }
}
