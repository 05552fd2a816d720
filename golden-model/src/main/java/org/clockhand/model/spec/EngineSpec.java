package org.clockhand.model.spec;

import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.clockhand.model.spec.port.Ports;
import org.jspecify.annotations.Nullable;

/**
 * One engine, or a part of it: all that the generator and the models need to know.
 *
 * @param givenSeed without one, Verilog gets a private seed, and measurements the default one
 * @param removes whether keys can be removed, which widens {@code req_op}
 * @param contentStore what a part that takes packets has beyond its engine
 * @param node what a part that takes frames has beyond that
 */
public record EngineSpec(
    PolicySpec policy,
    int entries,
    int keyBits,
    OptionalLong givenSeed,
    boolean removes,
    Index index,
    Part part,
    ContentStoreShape contentStore,
    NodeShape node) {
  public static final int MAX_ENTRIES = 1 << 25;
  public static final int MIN_KEY_BITS = 8;
  public static final int MAX_KEY_BITS = 64;
  public static final long DEFAULT_SEED = 1;

  public EngineSpec {
    HardwareSpec hardware = policy.hardwareSpec();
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
    hardware.check(policy, part);
    if (removes && part.takesPackets()) {
      throw new InputException(
          "The part '%s' has no port for removals. Leave out --remove.".formatted(part));
    }
    if (!part.takesPackets() && !contentStore.equals(ContentStoreShape.DEFAULT)) {
      throw new InputException(
          "The part '%s' has no packet streams. Add --part content-store.".formatted(part));
    }
    if (part.takesFrames()) {
      if (contentStore.userBits() != ContentStoreShape.DEFAULT.userBits()) {
        throw NodeShape.refusalOfUserBits();
      }
      // A link cannot wait for a hand to go round.
      policy = policy.withLimitedMoves();
    } else if (!node.equals(NodeShape.DEFAULT)) {
      throw new InputException(
          "The part '%s' has no Ethernet ports. Give --part node.".formatted(part));
    }
    if (removes) {
      policy.requireRemoval();
    }
    if (index == Index.AXI) {
      requireAxiIndex(policy, part);
    }
  }

  private static void requireAxiIndex(PolicySpec policy, Part part) {
    if (!part.holdsEngine()) {
      throw new InputException(
          "The part '%s' has no index. Leave out --index axi.".formatted(part));
    }
    if (!policy.kind().hasCore()) {
      throw new InputException(
          "%s keeps its keys itself, on the chip. Leave out --index axi, or choose a policy with a core."
              .formatted(policy.kind()));
    }
    PolicySpec ofCore = policy.hardwareSpec().ofCore(policy);
    if (!ofCore.text().equals(policy.text())) {
      throw new InputException(
          "%s has an option for an index on the chip. With --index axi, choose %s."
              .formatted(policy, ofCore));
    }
  }

  /** An engine with 64-bit keys and no seed of its own. */
  public static EngineSpec of(String policy, int entries) {
    return of(PolicySpec.parse(policy), entries);
  }

  public static EngineSpec of(PolicySpec policy, int entries) {
    return new EngineSpec(
        policy,
        entries,
        MAX_KEY_BITS,
        OptionalLong.empty(),
        false,
        Index.RAM,
        Part.ENGINE,
        ContentStoreShape.DEFAULT,
        NodeShape.DEFAULT);
  }

  /** The seed that was given, or else the default one, which is public. */
  public long seed() {
    return givenSeed.orElse(DEFAULT_SEED);
  }

  public EngineSpec withKeyBits(int bits) {
    return with(draft -> draft.keyBits = bits);
  }

  public EngineSpec withSeed(long hashSeed) {
    return with(draft -> draft.givenSeed = OptionalLong.of(hashSeed));
  }

  /** For Verilog that is only measured, and must be the same on every run. */
  public EngineSpec withFixedSeed() {
    return withSeed(seed());
  }

  /** For Verilog that may ship: with a new, private seed if it needs one and none was given. */
  public EngineSpec withPrivateSeed() {
    return givenSeed.isEmpty() && hashesKeys() ? withSeed(HashSeed.draw()) : this;
  }

  /** Whether it has a key index, and so a seed in its gates. */
  public boolean hashesKeys() {
    return part.holdsEngine() && indexedKeys() > 0;
  }

  /** The keys that its engine's index must hold, ghosts' included. */
  public int indexedKeys() {
    return policy.hardwareSpec().indexedKeys(this);
  }

  public EngineSpec withEntries(int count) {
    return with(draft -> draft.entries = count);
  }

  public EngineSpec withPolicy(PolicySpec other) {
    return with(draft -> draft.policy = other);
  }

  /** With {@link Op#REMOVE}. */
  public EngineSpec withRemoval() {
    return with(draft -> draft.removes = true);
  }

  /** With its keys and their index there. */
  public EngineSpec withIndex(Index where) {
    return with(draft -> draft.index = where);
  }

  /** Another part of the same engine. A core and its units are the same with either index. */
  public EngineSpec withPart(Part other) {
    return withPart(other, other.takesPackets() ? contentStore : ContentStoreShape.DEFAULT);
  }

  /** The NDN content store of this shape, around this engine. */
  public EngineSpec withContentStore(ContentStoreShape shape) {
    return withPart(part.takesPackets() ? part : Part.CONTENT_STORE, shape);
  }

  /**
   * The node of this shape, around this engine or content store. Unless the policy gives {@code
   * max-moves}, it gets the advised value.
   */
  public EngineSpec withNode(NodeShape shape) {
    return withPart(Part.NODE).with(draft -> draft.node = shape);
  }

  private EngineSpec withPart(Part other, ContentStoreShape shape) {
    return with(
        draft -> {
          draft.index = other.holdsEngine() ? index : Index.RAM;
          draft.part = other;
          draft.contentStore = shape;
          draft.node = other.takesFrames() ? node : NodeShape.DEFAULT;
        });
  }

  /** The ports of its part, beside the clock and the reset. */
  public Ports ports() {
    return part.ports(this);
  }

  /** What its part has beyond an engine, as the fields of a result. */
  public Map<String, @Nullable Object> partSettings() {
    if (!part.takesFrames()) {
      return part.takesPackets() ? contentStore.settings() : Map.of();
    }
    Map<String, @Nullable Object> settings = contentStore.settings();
    settings.put("user_bits", null);
    settings.putAll(node.settings());
    return settings;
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
    return policy.hardwareSpec().windowBits();
  }

  /** The width of {@code rsp_freed}; 0 if the engine has no such port. */
  public int freedBits() {
    return policy.hardwareSpec().freedBits(this);
  }

  /** The width of {@code rsp_slot}. */
  public int slotBits() {
    return Sizes.addressBits(entries);
  }

  private EngineSpec with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new EngineSpec(
        draft.policy,
        draft.entries,
        draft.keyBits,
        draft.givenSeed,
        draft.removes,
        draft.index,
        draft.part,
        draft.contentStore,
        draft.node);
  }

  /** A copy to change, so that no {@code with} method need name the other components. */
  private final class Draft {
    PolicySpec policy = policy();
    int entries = entries();
    int keyBits = keyBits();
    OptionalLong givenSeed = givenSeed();
    boolean removes = removes();
    Index index = index();
    Part part = part();
    ContentStoreShape contentStore = contentStore();
    NodeShape node = node();
  }
}
