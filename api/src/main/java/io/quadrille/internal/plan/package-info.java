/**
 * The planner: turns a shape into operators. {@link io.quadrille.internal.plan.Planner} walks the
 * tree, {@code JoinPlanner} orders each join by cost, {@code Estimator} asks the backend for sizes,
 * and {@code PlanNodes} builds the operators.
 */
@NullMarked
package io.quadrille.internal.plan;

import org.jspecify.annotations.NullMarked;
