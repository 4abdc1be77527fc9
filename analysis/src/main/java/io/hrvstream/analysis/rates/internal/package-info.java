/**
 * Finds runs of very slow or very fast beats in intervals as they were received, and tells them
 * from a device's faults. The alert rules and the windows' heart rates both use them.
 */
package io.hrvstream.analysis.rates.internal;
