package io.hrvstream.clients.internal.kafka;

import org.jspecify.annotations.Nullable;

/** A record on its way to Kafka. Without a value it is a tombstone. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Outgoing(String key, byte @Nullable [] value) {}
