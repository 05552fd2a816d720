package org.clockhand.model.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;

/** Finds what the jars on the class path provide. The built-in policies come by this route too. */
public final class Providers {
  private Providers() {}

  public static <P> List<P> of(Class<P> service) {
    List<P> providers = new ArrayList<>();
    ServiceLoader.load(service, Providers.class.getClassLoader()).forEach(providers::add);
    return providers;
  }

  /** All that the providers of a service offer, where no two may offer something under one key. */
  public static <P, K, V> Map<K, V> merged(Class<P> service, Function<P, Map<K, V>> offers) {
    Map<K, V> merged = new HashMap<>();
    for (P provider : of(service)) {
      offers.apply(provider).forEach((key, value) -> putOnce(merged, key, value, provider));
    }
    return merged;
  }

  static <K, V> void putOnce(Map<K, V> map, K key, V value, Object provider) {
    if (map.put(key, value) != null) {
      throw new InputException(
          "%s provides '%s', which is already provided. Give it another name."
              .formatted(provider.getClass().getName(), key));
    }
  }
}
