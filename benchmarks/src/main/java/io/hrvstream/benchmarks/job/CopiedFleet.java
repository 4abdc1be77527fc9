package io.hrvstream.benchmarks.job;

import io.hrvstream.schemas.Beats;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A live fleet in which each patient sends what one of a few simulated wearers does. It sends on a
 * thread of its own, whatever the job does meanwhile.
 */
final class CopiedFleet implements AutoCloseable {
  private final List<WearersDay> days;
  private final int patients;
  private final Publisher publisher;
  private final int[] sent;
  private final AtomicLong events = new AtomicLong();
  private final AtomicLong beats = new AtomicLong();
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> sending;

  CopiedFleet(List<WearersDay> days, int patients, String broker) {
    this.days = days;
    this.patients = patients;
    publisher = new Publisher(broker);
    sent = new int[days.size()];
    sending = thread.scheduleWithFixedDelay(this::sendDue, 0, 100, TimeUnit.MILLISECONDS);
  }

  /** Counts the events that were sent so far, or throws why sending has ended. */
  long events() throws InterruptedException, ExecutionException {
    if (sending.isDone()) {
      sending.get();
    }
    return events.get();
  }

  long beats() {
    return beats.get();
  }

  private void sendDue() {
    long nowMicros = 1000 * System.currentTimeMillis();
    for (int wearer = 0; wearer < sent.length; wearer++) {
      List<Beats> own = days.get(wearer).next();
      for (; own.get(sent[wearer]).timeMicros() <= nowMicros; sent[wearer]++) {
        for (int patient = wearer; patient < patients; patient += sent.length) {
          send(Wearers.id(patient), own.get(sent[wearer]));
        }
      }
    }
  }

  private void send(String patientId, Beats event) {
    publisher.send(
        new Beats(
            patientId,
            event.timeMicros(),
            event.rrMicros(),
            event.sequence(),
            event.deviceId(),
            event.activity(),
            event.sensor(),
            event.valid()));
    events.incrementAndGet();
    beats.addAndGet(event.rrMicros().length);
  }

  @Override
  public void close() {
    sending.cancel(false);
    CompletableFuture<Void> closed = CompletableFuture.runAsync(publisher::close, thread);
    thread.shutdown();
    closed.join();
  }
}
