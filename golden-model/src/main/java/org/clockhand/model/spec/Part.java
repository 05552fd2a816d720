package org.clockhand.model.spec;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What can be built of a policy: its engine, a circuit inside that, or the store around it. */
public enum Part {
  ENGINE("A directory and a core: keys in, slots out"),
  CORE("The replacement logic alone, in positions: no keys and no slots"),
  HAND("Reference bits and hand rotation", "clock", "compact-car", "cush", "cush-plus"),
  SWAP("Two lists in one array, with their moves", "compact-car"),
  HASH_FLAG("The two ghost tables", "cush"),
  CONTENT_STORE("An engine in an NDN content store: packets in, Data out");

  private final String summary;

  /** Of a unit, the policies whose cores have it. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> owners;

  Part(String summary, String... owners) {
    this.summary = summary;
    this.owners = List.of(owners);
  }

  /** From its name on the command line, such as {@code hash-flag}. */
  public static Part parse(String name) {
    return Stream.of(values())
        .filter(part -> part.toString().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no part '%s'. Choose from %s."
                        .formatted(name, names(Stream.of(values())))));
  }

  public String summary() {
    return summary;
  }

  /** The policies that have this part. */
  public List<PolicyKind> policies() {
    return PolicyKind.all().stream().filter(this::isIn).toList();
  }

  /** Whether it is one of the units inside a core. */
  public boolean isUnit() {
    return !owners.isEmpty();
  }

  void requireIn(PolicyKind policy) {
    if (!isIn(policy)) {
      throw new InputException(
          "%s has no part '%s'. Choose from %s."
              .formatted(
                  policy.name(),
                  this,
                  names(Stream.of(values()).filter(part -> part.isIn(policy)))));
    }
  }

  private boolean isIn(PolicyKind policy) {
    return switch (this) {
      case ENGINE -> policy.hardware();
      case CORE, CONTENT_STORE -> policy.hardware() && !policy.knowsChunks();
      default -> owners.contains(policy.name());
    };
  }

  private static String names(Stream<Part> parts) {
    return parts.map(Part::toString).collect(joining(", "));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
