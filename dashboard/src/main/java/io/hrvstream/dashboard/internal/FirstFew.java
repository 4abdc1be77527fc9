package io.hrvstream.dashboard.internal;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the first few of many items in an order, without sorting the rest. */
final class FirstFew<T> {
  private final Comparator<T> order;
  private final int most;
  private final PriorityQueue<T> lastOnTop;

  FirstFew(Comparator<T> order, int most) {
    this.order = order;
    this.most = most;
    lastOnTop = new PriorityQueue<>(order.reversed());
  }

  void offer(T candidate) {
    if (lastOnTop.size() < most) {
      lastOnTop.add(candidate);
    } else if (order.compare(candidate, lastOnTop.element()) < 0) {
      lastOnTop.remove();
      lastOnTop.add(candidate);
    }
  }

  /** Takes out, in order, those that follow a number of others. */
  List<T> after(int skipped) {
    Deque<T> rest = new ArrayDeque<>();
    while (lastOnTop.size() > skipped) {
      rest.addFirst(lastOnTop.remove());
    }
    return List.copyOf(rest);
  }
}
