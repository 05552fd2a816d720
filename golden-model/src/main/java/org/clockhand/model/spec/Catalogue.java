package org.clockhand.model.spec;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The policies that can be named: those of the class path, and of the command's plug-ins. */
public final class Catalogue {
  /** By thread, so that commands in one process do not see each other's plug-ins. */
  private static final ThreadLocal<@Nullable List<PolicyKind>> WITH_PLUGINS =
      new InheritableThreadLocal<>();

  private static @Nullable List<PolicyKind> ofClassPath;

  private Catalogue() {}

  /** Does the work with the policies of these providers after all others. */
  public static <T> T with(List<PolicyProvider> providers, Supplier<T> work) {
    List<PolicyKind> before = WITH_PLUGINS.get();
    WITH_PLUGINS.set(joined(all(), providers));
    try {
      return work.get();
    } finally {
      WITH_PLUGINS.set(before);
    }
  }

  static List<PolicyKind> all() {
    return Objects.requireNonNullElseGet(WITH_PLUGINS.get(), Catalogue::ofClassPath);
  }

  private static synchronized List<PolicyKind> ofClassPath() {
    if (ofClassPath == null) {
      List<PolicyProvider> providers = Providers.of(PolicyProvider.class);
      providers.sort(Comparator.comparingInt(PolicyProvider::rank));
      ofClassPath = joined(List.of(), providers);
    }
    return ofClassPath;
  }

  private static List<PolicyKind> joined(List<PolicyKind> known, List<PolicyProvider> providers) {
    Map<String, PolicyKind> byName = new LinkedHashMap<>();
    known.forEach(kind -> byName.put(kind.name(), kind));
    for (PolicyProvider provider : providers) {
      provider.policies().forEach(kind -> Providers.putOnce(byName, kind.name(), kind, provider));
    }
    return List.copyOf(byName.values());
  }
}
