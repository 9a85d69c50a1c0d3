package io.quadrille.sparql.internal.remote;

import io.quadrille.QueryException;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.syntax.Trees;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;

/** Which addresses a query may read. */
public final class Addresses {
  private static final Pattern WEB = Pattern.compile("(?i)https?://");
  private static final Pattern PASSWORD = Pattern.compile("(?<=//)([^/@:]*+):[^/]*@");
  private static final int LONGEST_SHOWN = 200;

  private Addresses() {}

  /** Refuses an operation, before any of it runs, for a SERVICE or a LOAD that is not allowed. */
  public static void check(QueryModelNode operation, QueryOptions options) {
    if (operation instanceof Load load) {
      checkAllowed("LOAD", options);
      checkScheme("LOAD", load.getSource().getValue().stringValue());
    }
    for (Service service : Trees.nodesOf(operation, Service.class)) {
      checkAllowed("SERVICE", options);
      if (service.getServiceRef().hasValue()) {
        checkScheme("SERVICE", service.getServiceRef().getValue().stringValue());
      }
    }
  }

  static void checkScheme(String clause, String address) {
    if (!WEB.matcher(address).lookingAt()) {
      throw new QueryException(
          clause + " reads only http and https addresses, not " + shown(address));
    }
  }

  /** As it was written, and without a password. */
  static String shown(String address) {
    String written =
        address.startsWith(RdfTerms.BASE)
            ? address.substring(RdfTerms.BASE.length())
            : address.replaceFirst("^quadrille:(?=/)", "");
    String masked = PASSWORD.matcher(written).replaceFirst("$1:***@");
    return "<"
        + (masked.length() > LONGEST_SHOWN ? masked.substring(0, LONGEST_SHOWN) + "..." : masked)
        + ">";
  }

  private static void checkAllowed(String clause, QueryOptions options) {
    if (!options.allowsRemoteAccess()) {
      throw new QueryException(
          clause
              + " is turned off, as it reads from other servers. Turn it on with --allow-remote,"
              + " or in Java with QueryOptions.withRemoteAccess()");
    }
  }
}
