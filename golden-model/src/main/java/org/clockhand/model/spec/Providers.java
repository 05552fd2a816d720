package org.clockhand.model.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BiPredicate;

/**
 * Finds what the class path and plug-ins provide. The built-in policies come by this route too. A
 * plug-in's class loader is a child of ours, and is named after its jar.
 */
public final class Providers {
  private Providers() {}

  /** Those on the class path. */
  public static <P> List<P> of(Class<P> service) {
    return seenBy(Providers.class.getClassLoader(), service);
  }

  /** Those on the class path, and in this loader's jar. */
  public static <P> List<P> seenBy(ClassLoader loader, Class<P> service) {
    List<P> providers = new ArrayList<>();
    ServiceLoader.load(service, loader).forEach(providers::add);
    return providers;
  }

  /** The provider that {@code serves} this part. */
  public static <P> P ofPart(Class<P> service, BiPredicate<P, Part> serves, Part part) {
    return of(service).stream()
        .filter(provider -> serves.test(provider, part))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(part + " has no " + service.getSimpleName()));
  }

  /** A fault of this class, told with the name of its jar if that is a plug-in. */
  public static InputException faultOf(Class<?> culprit, String cause) {
    ClassLoader loader = culprit.getClassLoader();
    boolean isPlugin = Providers.class.getClassLoader().equals(loader.getParent());
    return new InputException(isPlugin ? loader.getName() + ": " + cause : cause);
  }

  static <V> void putOnce(Map<String, V> map, String name, V value, Object provider) {
    if (map.put(name, value) != null) {
      throw faultOf(
          provider.getClass(),
          "%s provides '%s', which is already provided. Give it another name."
              .formatted(provider.getClass().getName(), name));
    }
  }
}
