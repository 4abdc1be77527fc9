/**
 * Copies the result topics into PostgreSQL. Start at {@link
 * io.hrvstream.services.internal.store.Store}.
 */
package io.hrvstream.services.internal.store;
