package io.hrvstream.services.internal.gateway;

/** A record on its way to Kafka, keyed by its patient. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Outgoing(String patientId, byte[] value) {}
