package org.clockhand.model.spec;

/**
 * A policy with its options, such as {@code cush:k=4:b=4}; {@code text} is as the user typed it.
 */
public record PolicySpec(String text, PolicyKind kind, Options options) {
  public static PolicySpec parse(String text) {
    PolicyKind kind = PolicyKind.named(Options.nameIn(text));
    return new PolicySpec(text, kind, Options.parse(text, kind.options()));
  }

  public String name() {
    return kind.name();
  }

  public boolean knowsChunks() {
    return kind.knowsChunks();
  }

  /** Refuses a policy that cannot remove a key. */
  public void requireRemoval() {
    if (knowsChunks()) {
      throw new InputException(
          "%s cannot remove keys. Leave out --remove and the removals, or choose another policy."
              .formatted(name()));
    }
  }

  /** How it splits a key; with no chunk bits, unless it {@link #knowsChunks}. */
  public ChunkLayout chunkLayout() {
    return ChunkLayout.of(options);
  }

  @Override
  public String toString() {
    return text;
  }
}
