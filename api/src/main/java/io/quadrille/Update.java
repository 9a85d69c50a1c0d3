package io.quadrille;

/**
 * A transaction that also reads. Each query sees the state that the update began on (the latest one
 * under {@link Isolation#READ_COMMITTED}), with the changes made before that query started.
 */
public interface Update extends Transaction, GraphView {}
