/**
 * Copies the results and the patients' entries into PostgreSQL, and erases them. Start at {@link
 * io.hrvstream.services.internal.store.Store}.
 */
package io.hrvstream.services.internal.store;
