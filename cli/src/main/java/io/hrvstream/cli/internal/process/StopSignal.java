package io.hrvstream.cli.internal.process;

import io.hrvstream.clients.internal.console.CommandFailure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The request to stop, made by Ctrl-C or SIGTERM. A second request ends the process at once. */
public final class StopSignal {
  private static final int INTERRUPTED_STATUS = 130;

  private final CountDownLatch requested = new CountDownLatch(1);
  private volatile boolean partDied;

  private StopSignal() {}

  /**
   * Takes over the signals. A shutdown hook would not do: Flink's own hooks would run beside it and
   * take the cluster apart under the savepoint. {@code sun.misc.Signal} is exported for this use,
   * and is reached by reflection because javac's warning about it cannot be suppressed.
   */
  public static StopSignal install() {
    StopSignal stop = new StopSignal();
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Runnable action = stop::onSignal;
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signal));
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      throw CommandFailure.failed("This Java cannot catch Ctrl-C. Use a full JDK 17 or later.", e);
    }
    return stop;
  }

  private void onSignal() {
    if (isRequested()) {
      Runtime.getRuntime().halt(INTERRUPTED_STATUS);
    }
    requested.countDown();
  }

  /**
   * Also stops when a part of the process has died, so that whatever runs it can start it again.
   */
  public void alsoWhen(BooleanSupplier hasDied) {
    Runnable watch =
        () -> {
          try {
            while (!await(Duration.ofSeconds(1))) {
              if (hasDied.getAsBoolean()) {
                partDied = true;
                requested.countDown();
              }
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    Thread thread = new Thread(watch, "stop-on-death");
    thread.setDaemon(true);
    thread.start();
  }

  /** Fails the command if it was not the user who stopped it. */
  public void requireAskedFor() {
    if (partDied) {
      throw CommandFailure.failed(
          "Stopped, because a part of it has failed. Nothing is lost: start it again.");
    }
  }

  public boolean isRequested() {
    return requested.getCount() == 0;
  }

  public void await() throws InterruptedException {
    requested.await();
  }

  /** Waits for the given time at most, and tells whether a stop was requested. */
  public boolean await(Duration longest) throws InterruptedException {
    return requested.await(longest.toNanos(), TimeUnit.NANOSECONDS);
  }
}
