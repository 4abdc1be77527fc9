/**
 * Raises and clears alerts, in three steps.
 *
 * <ol>
 *   <li>Each rule notes what windows and beats say to it, in any order, as {@code Evidence}.
 *   <li>An {@code EpisodeFinder} reads that evidence in the order of time. So the episodes depend
 *       on the beats alone.
 *   <li>A {@code Reconciler} compares them with the {@code Ledger} of published alerts, and
 *       publishes the difference.
 * </ol>
 */
package io.hrvstream.operators.internal.alerts;
