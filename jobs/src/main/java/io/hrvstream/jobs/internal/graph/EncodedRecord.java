package io.hrvstream.jobs.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * A record on its way to Kafka.
 *
 * @param key the patient's id, which keeps each patient's results in order
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are carried, and never compared.
public record EncodedRecord(String topic, byte @Nullable [] key, byte[] value) {}
