package org.clockhand.model.spec;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * One kind of thing that is provided for policies, such as their cores, by the policies' names. It
 * is looked for beside a policy's declaration: in its plug-in, or on the class path.
 */
public final class ByPolicy<P, T> {
  private final Class<P> service;
  private final Function<P, Map<String, Function<EngineSpec, T>>> offers;

  private final ClassValue<Map<String, Function<EngineSpec, T>>> makersByOrigin =
      new ClassValue<>() {
        @Override
        protected Map<String, Function<EngineSpec, T>> computeValue(Class<?> origin) {
          Map<String, Function<EngineSpec, T>> found = new HashMap<>();
          for (P provider : Providers.seenBy(origin.getClassLoader(), service)) {
            offers
                .apply(provider)
                .forEach((name, maker) -> Providers.putOnce(found, name, maker, provider));
          }
          return found;
        }
      };

  public ByPolicy(Class<P> service, Function<P, Map<String, Function<EngineSpec, T>>> offers) {
    this.service = service;
    this.offers = offers;
  }

  public boolean has(PolicyKind policy) {
    return makersByOrigin.get(policy.origin()).containsKey(policy.name());
  }

  /** Refuses a policy for which none is provided. */
  public void require(PolicyKind policy) {
    if (!has(policy)) {
      throw Providers.faultOf(
          policy.origin(),
          "There is no %s for %s. Write one, and name it in META-INF/services/%s."
              .formatted(service.getSimpleName(), policy, service.getName()));
    }
  }

  /** A new one, for the policy of this spec. */
  public T make(EngineSpec spec) {
    PolicyKind policy = spec.policy().kind();
    require(policy);
    return Objects.requireNonNull(makersByOrigin.get(policy.origin()).get(policy.name()))
        .apply(spec);
  }
}
