package org.clockhand.cli.command;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.testbench.tool.ToolException;

/**
 * Has SIGINT and SIGTERM ask a command to stop. A shutdown hook would come too late, since the
 * simulator is killed in one. After the first signal, another ends the JVM as usual.
 *
 * <p>Java has no other way to this than {@code sun.misc.Signal}, which it keeps for that reason. It
 * is named by reflection, as the compiler's warning of it cannot be turned off.
 */
final class StopSignals implements AutoCloseable {
  /** The handlers that were there before, by their signals. */
  private final Map<Object, Object> usual = new HashMap<>();

  synchronized void call(Runnable stop) {
    Runnable once =
        () -> {
          close();
          stop.run();
        };
    try {
      var run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType(), MethodHandles.dropArguments(run.bindTo(once), 0, signalType()));
      for (String name : List.of("INT", "TERM")) {
        Object signal = signalType().getConstructor(String.class).newInstance(name);
        usual.put(signal, handle(signal, handler));
      }
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  @Override
  public synchronized void close() {
    usual.forEach(StopSignals::handle);
    usual.clear();
  }

  private static Object handle(Object signal, Object handler) {
    try {
      return signalType()
          .getMethod("handle", signalType(), handlerType())
          .invoke(null, signal, handler);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private static Class<?> signalType() throws ClassNotFoundException {
    return Class.forName("sun.misc.Signal");
  }

  private static Class<?> handlerType() throws ClassNotFoundException {
    return Class.forName("sun.misc.SignalHandler");
  }

  private static ToolException unsupported(ReflectiveOperationException cause) {
    return new ToolException(
        "This Java cannot catch Ctrl-C. Use a whole JDK, without -Xrs.", cause);
  }
}
