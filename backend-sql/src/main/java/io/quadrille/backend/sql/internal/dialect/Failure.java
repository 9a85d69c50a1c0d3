package io.quadrille.backend.sql.internal.dialect;

import java.sql.SQLException;
import java.util.Objects;

/** What a driver's exception means for the caller. */
public enum Failure {
  /** Another client was in the way: a lock, a deadlock or a serialization failure. Try again. */
  CONTENTION,
  /** A row or table to be created is there already. */
  DUPLICATE,
  /** The server cannot be reached, or the connection is lost. */
  DISCONNECTED,
  /** The database does not exist, is not one, or does not admit this user. */
  REFUSED,
  /** A file could not be written. The transaction is sure not to have been committed. */
  FULL,
  /** A file could not be written, but a commit may have been. */
  FULL_IN_DOUBT,
  OTHER;

  /** Whether the cause was a race with another client, which leaves the connection sound. */
  public boolean isRace() {
    return this == CONTENTION || this == DUPLICATE;
  }

  /** By the standard classes of SQL states. */
  static Failure ofState(SQLException failure) {
    String state = Objects.toString(failure.getSQLState(), "");
    if (state.equals("40001")) {
      return CONTENTION;
    }
    if (state.startsWith("08")) {
      return DISCONNECTED;
    }
    return state.startsWith("28") || state.startsWith("3D") ? REFUSED : OTHER;
  }
}
