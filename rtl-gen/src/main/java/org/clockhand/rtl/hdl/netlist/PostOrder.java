package org.clockhand.rtl.hdl.netlist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Visits each node of a graph once, after the nodes it depends on. It does not recurse, because a
 * loop in a generator easily builds an expression thousands of operators deep.
 */
public final class PostOrder<T> {
  private record Frame<T>(T node, Iterator<? extends T> pending) {}

  private final Function<T, List<? extends T>> dependencies;
  private final Consumer<List<T>> onCycle;
  private final Map<T, Boolean> finished = new HashMap<>();

  /** A walk that passes over cycles. */
  public PostOrder(Function<T, List<? extends T>> dependencies) {
    this(dependencies, cycle -> {});
  }

  /** A walk that reports each cycle, as a list in which every node depends on the next. */
  public PostOrder(Function<T, List<? extends T>> dependencies, Consumer<List<T>> onCycle) {
    this.dependencies = dependencies;
    this.onCycle = onCycle;
  }

  /** Visits {@code root} and what it depends on, except what earlier calls have visited. */
  public void walk(T root, Consumer<T> visitor) {
    Deque<Frame<T>> path = new ArrayDeque<>();
    enter(root, path);
    while (!path.isEmpty()) {
      Frame<T> frame = path.getLast();
      if (frame.pending().hasNext()) {
        enter(frame.pending().next(), path);
      } else {
        path.removeLast();
        finished.put(frame.node(), true);
        visitor.accept(frame.node());
      }
    }
  }

  private void enter(T node, Deque<Frame<T>> path) {
    Boolean state = finished.putIfAbsent(node, false);
    if (state == null) {
      path.addLast(new Frame<>(node, dependencies.apply(node).iterator()));
    } else if (!state) {
      List<T> nodes = new ArrayList<>();
      path.forEach(frame -> nodes.add(frame.node()));
      onCycle.accept(nodes.subList(nodes.indexOf(node), nodes.size()));
    }
  }
}
