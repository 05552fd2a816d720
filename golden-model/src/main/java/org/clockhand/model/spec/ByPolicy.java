package org.clockhand.model.spec;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** One kind of thing that is provided for policies, such as their cores, by the policies' names. */
public final class ByPolicy<P, T> {
  private final Class<P> service;
  private final Function<P, Map<String, Function<EngineSpec, T>>> offers;
  private Map<String, Function<EngineSpec, T>> makers = Map.of();

  public ByPolicy(Class<P> service, Function<P, Map<String, Function<EngineSpec, T>>> offers) {
    this.service = service;
    this.offers = offers;
  }

  /** A new one, for the policy of this spec. */
  public T make(EngineSpec spec) {
    Function<EngineSpec, T> maker = makers().get(spec.policy().name());
    if (maker == null) {
      throw new InputException(
          "This needs a %s for %s. Put one on the class path."
              .formatted(service.getSimpleName(), spec.policy().name()));
    }
    return maker.apply(spec);
  }

  /** Not in the constructor, since a refusal would there fail the loading of its owner's class. */
  private synchronized Map<String, Function<EngineSpec, T>> makers() {
    if (makers.isEmpty()) {
      Map<String, Function<EngineSpec, T>> found = new HashMap<>();
      for (P provider : Providers.of(service)) {
        offers
            .apply(provider)
            .forEach((name, maker) -> Providers.putOnce(found, name, maker, provider));
      }
      makers = found;
    }
    return makers;
  }
}
