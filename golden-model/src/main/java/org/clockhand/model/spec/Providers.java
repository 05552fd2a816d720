package org.clockhand.model.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BiPredicate;

/** Finds what the jars on the class path provide. The built-in policies come by this route too. */
public final class Providers {
  private Providers() {}

  public static <P> List<P> of(Class<P> service) {
    List<P> providers = new ArrayList<>();
    ServiceLoader.load(service, Providers.class.getClassLoader()).forEach(providers::add);
    return providers;
  }

  /** The provider that {@code serves} this part. */
  public static <P> P ofPart(Class<P> service, BiPredicate<P, Part> serves, Part part) {
    return of(service).stream()
        .filter(provider -> serves.test(provider, part))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(part + " has no " + service.getSimpleName()));
  }

  static <V> void putOnce(Map<String, V> map, String name, V value, Object provider) {
    if (map.put(name, value) != null) {
      throw new InputException(
          "%s provides '%s', which is already provided. Give it another name."
              .formatted(provider.getClass().getName(), name));
    }
  }
}
