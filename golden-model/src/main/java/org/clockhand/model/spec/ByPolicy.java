package org.clockhand.model.spec;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** One kind of thing that is provided for policies, such as their cores, by the policies' names. */
public final class ByPolicy<T> {
  private final String service;
  private final Map<String, Function<EngineSpec, T>> makers = new HashMap<>();

  public <P> ByPolicy(Class<P> service, Function<P, Map<String, Function<EngineSpec, T>>> offers) {
    this.service = service.getSimpleName();
    for (P provider : Providers.of(service)) {
      offers
          .apply(provider)
          .forEach((name, maker) -> Providers.putOnce(makers, name, maker, provider));
    }
  }

  /** A new one, for the policy of this spec. */
  public T make(EngineSpec spec) {
    Function<EngineSpec, T> maker = makers.get(spec.policy().name());
    if (maker == null) {
      throw new InputException(
          "This needs a %s for %s, and there is none. Put one on the class path."
              .formatted(service, spec.policy().name()));
    }
    return maker.apply(spec);
  }
}
