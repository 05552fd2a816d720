package org.clockhand.model.spec;

import static java.util.stream.Collectors.joining;

import java.util.OptionalLong;

/**
 * One engine, or a part of it: all that the generator and the models need to know.
 *
 * @param givenSeed without one, Verilog gets a private seed, and measurements the default one
 * @param removes whether keys can be removed, which widens {@code req_op}
 * @param contentStore what {@link Part#CONTENT_STORE} has beyond its engine
 */
public record EngineSpec(
    PolicySpec policy,
    int entries,
    int keyBits,
    OptionalLong givenSeed,
    boolean removes,
    Part part,
    ContentStoreShape contentStore) {
  public static final int MAX_ENTRIES = 1 << 25;
  public static final int MIN_KEY_BITS = 8;
  public static final int MAX_KEY_BITS = 64;
  public static final long DEFAULT_SEED = 1;

  public EngineSpec {
    if (!policy.kind().hardware()) {
      throw new InputException(
          "%s has a model but no hardware. Choose from %s."
              .formatted(
                  policy.name(),
                  PolicyKind.all().stream()
                      .filter(PolicyKind::hardware)
                      .map(PolicyKind::name)
                      .collect(joining(", "))));
    }
    if (policy.name().equals("compact-car") && policy.options().word("ghosts").equals("hashed")) {
      throw new InputException(
          "%s has a model but no hardware. Leave out ghosts=hashed, or choose cush."
              .formatted(policy));
    }
    if ("float".equals(policy.options().values().get("arithmetic"))) {
      throw new InputException(policy + " has no hardware. Leave out arithmetic=float.");
    }
    if (entries < 1 || entries > MAX_ENTRIES) {
      throw new InputException(
          "An engine cannot have " + entries + " entries. Choose 1 to " + MAX_ENTRIES + ".");
    }
    if (keyBits < MIN_KEY_BITS || keyBits > MAX_KEY_BITS) {
      throw new InputException("Keys cannot have " + keyBits + " bits. Choose 8 to 64.");
    }
    if (policy.chunkLayout().bits() >= keyBits
        && !policy.chunkLayout().equals(ChunkLayout.DEFAULT)) {
      throw new InputException(
          "Keys of %d bits leave none for the object in %s. Use more key bits, or fewer chunk bits."
              .formatted(keyBits, policy));
    }
    part.requireIn(policy.kind());
    if (part != Part.ENGINE
        && part != Part.CONTENT_STORE
        && "fingerprints".equals(policy.options().values().get("ghosts"))) {
      throw new InputException(
          "Ghosts are kept by the directory, which the part '%s' lacks. Leave out ghosts=fingerprints."
              .formatted(part));
    }
    if (removes && part == Part.CONTENT_STORE) {
      throw new InputException("A content store has no port for removals. Leave out --remove.");
    }
    if (part != Part.CONTENT_STORE && !contentStore.equals(ContentStoreShape.DEFAULT)) {
      throw new InputException(
          "The part '%s' has no packet streams. Add --part content-store.".formatted(part));
    }
    if (removes) {
      policy.requireRemoval();
    }
  }

  public EngineSpec(
      PolicySpec policy, int entries, int keyBits, long seed, boolean removes, Part part) {
    this(policy, entries, keyBits, OptionalLong.of(seed), removes, part, ContentStoreShape.DEFAULT);
  }

  /** A whole engine that removes no keys. */
  public EngineSpec(PolicySpec policy, int entries, int keyBits, long seed) {
    this(policy, entries, keyBits, seed, false, Part.ENGINE);
  }

  /** An engine with 64-bit keys and no seed of its own. */
  public static EngineSpec of(String policy, int entries) {
    return new EngineSpec(
        PolicySpec.parse(policy),
        entries,
        MAX_KEY_BITS,
        OptionalLong.empty(),
        false,
        Part.ENGINE,
        ContentStoreShape.DEFAULT);
  }

  /** The seed that was given, or else the default one, which is public. */
  public long seed() {
    return givenSeed.orElse(DEFAULT_SEED);
  }

  public EngineSpec withKeyBits(int bits) {
    return new EngineSpec(policy, entries, bits, givenSeed, removes, part, contentStore);
  }

  public EngineSpec withSeed(long hashSeed) {
    return new EngineSpec(
        policy, entries, keyBits, OptionalLong.of(hashSeed), removes, part, contentStore);
  }

  /** For Verilog that is only measured, and must be the same on every run. */
  public EngineSpec withFixedSeed() {
    return withSeed(seed());
  }

  /** For Verilog that may ship: with a new, private seed if it needs one and none was given. */
  public EngineSpec withPrivateSeed() {
    return givenSeed.isEmpty() && hashesKeys() ? withSeed(HashSeed.draw()) : this;
  }

  /** Whether it has a key index, and so a seed in its gates. RXI searches all its entries. */
  public boolean hashesKeys() {
    return (part == Part.ENGINE || part == Part.CONTENT_STORE) && windowBits() == 0;
  }

  public EngineSpec withEntries(int count) {
    return new EngineSpec(policy, count, keyBits, givenSeed, removes, part, contentStore);
  }

  /** With {@link Op#REMOVE}. */
  public EngineSpec withRemoval() {
    return new EngineSpec(policy, entries, keyBits, givenSeed, true, part, contentStore);
  }

  /** Another part of the same engine. */
  public EngineSpec withPart(Part other) {
    return other == part
        ? this
        : new EngineSpec(
            policy, entries, keyBits, givenSeed, removes, other, ContentStoreShape.DEFAULT);
  }

  /** The NDN content store of this shape, around this engine. */
  public EngineSpec withContentStore(ContentStoreShape shape) {
    return new EngineSpec(policy, entries, keyBits, givenSeed, removes, Part.CONTENT_STORE, shape);
  }

  /** The width of an engine's {@code req_op}. */
  public int opBits() {
    return opBits(removes);
  }

  /** The same, of any engine that removes keys or does not. */
  public static int opBits(boolean removes) {
    return removes ? 3 : 2;
  }

  /** Returns the operation, unless this engine lacks it. */
  public Op checked(Op op) {
    if (op == Op.REMOVE && !removes) {
      policy.requireRemoval();
      throw new InputException(
          "The requests include a removal, which this engine lacks. Add --remove.");
    }
    return op;
  }

  /** Refuses a part, for something that only a whole engine has. */
  public void requireEngine(String what) {
    if (part != Part.ENGINE) {
      throw new InputException(
          "%s needs a whole engine, not the part '%s'. Leave out --part.".formatted(what, part));
    }
  }

  /** The policy's layout; but where the default leaves no object bits, a key's low half. */
  public ChunkLayout chunkLayout() {
    ChunkLayout wanted = policy.chunkLayout();
    return wanted.bits() < keyBits ? wanted : new ChunkLayout(keyBits / 2);
  }

  /** The width of {@code req_window}; 0 if the engine has no such port. */
  public int windowBits() {
    return policy.name().equals("rxi") ? RxiShape.WINDOW_BITS : 0;
  }

  /** The width of {@code rsp_freed}; 0 if the engine has no such port. */
  public int freedBits() {
    return policy.name().equals("opc") ? OpcShape.of(this).freedBits() : 0;
  }

  /** The width of {@code rsp_slot}. */
  public int slotBits() {
    return Sizes.addressBits(entries);
  }
}
