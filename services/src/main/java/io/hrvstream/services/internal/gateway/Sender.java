package io.hrvstream.services.internal.gateway;

import io.hrvstream.clients.internal.kafka.MemoryBudget;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Whoever holds one valid token.
 *
 * @param patientId the patient whom they may send for, or null for all
 * @param bodies what their requests may hold at once, so that no patient's device can fill the
 *     gateway's memory by sending slowly
 * @param turns at the {@link Unpacker}
 */
record Sender(
    @Nullable String patientId,
    Instant expiry,
    RateLimit rate,
    MemoryBudget bodies,
    Semaphore turns) {}
