package org.clockhand.model.spec;

import java.util.List;

/** Declares a family of policies, beside their models. It is found by {@link Providers}. */
public interface PolicyProvider {
  /** Each comes from {@code Policies.declare}. */
  List<PolicyKind> policies();

  /** Its place in {@code clockhand list}; unless it says otherwise, after the built-in ones. */
  default int rank() {
    return Integer.MAX_VALUE;
  }
}
