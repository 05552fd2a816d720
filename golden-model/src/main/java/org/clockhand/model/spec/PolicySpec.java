package org.clockhand.model.spec;

import java.util.OptionalInt;

/**
 * A policy with its options, such as {@code cush:k=4:b=4}; {@code text} is as the user typed it.
 */
public record PolicySpec(String text, PolicyKind kind, Options options) {
  public static PolicySpec parse(String text) {
    return parse(text, PolicyKind.named(Options.nameIn(text)));
  }

  /** The same for a text that starts with this policy's name. */
  public static PolicySpec parse(String text, PolicyKind kind) {
    return new PolicySpec(text, kind, Options.parse(text, kind.options()));
  }

  public String name() {
    return kind.name();
  }

  public boolean knowsChunks() {
    return kind.knowsChunks();
  }

  /** Refuses a policy that has only a model. */
  public HardwareSpec hardwareSpec() {
    return kind.hardwareSpec()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has a model but no hardware. Choose from %s."
                        .formatted(name(), Choices.listed(Part.ENGINE.policies()))));
  }

  /** Whether it takes the option {@code max-moves}. */
  public boolean canLimitMoves() {
    return kind.options().contains(PolicyKind.MAX_MOVES);
  }

  /** The most entries that its hands may pass for one store; empty if there is no limit. */
  public OptionalInt maxMoves() {
    String name = PolicyKind.MAX_MOVES.name();
    return canLimitMoves() && options.has(name)
        ? OptionalInt.of(options.integer(name))
        : OptionalInt.empty();
  }

  /** With the advised {@code max-moves}, unless it has its own or takes none. */
  PolicySpec withLimitedMoves() {
    OptionalInt advised = hardwareSpec().advisedMaxMoves();
    return advised.isEmpty() || maxMoves().isPresent()
        ? this
        : parse(text + ":" + PolicyKind.MAX_MOVES.name() + "=" + advised.getAsInt(), kind);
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
