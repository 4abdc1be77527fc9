/**
 * Puts beats in order as devices deliver them: late, twice, in batches, or not at all. The job and
 * the reader of event files both use these classes, so they accept the same beats and find the same
 * gaps.
 */
package io.hrvstream.analysis.delivery.internal;
