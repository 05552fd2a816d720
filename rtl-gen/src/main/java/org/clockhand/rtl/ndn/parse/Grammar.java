package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.stream.IntStream;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.LinkTypes;

/** Which elements may stand where, by the NDN packet format 0.3 and NDNLPv2. */
final class Grammar {
  /** What the next element lies in. */
  enum Scope {
    FRAME,
    LP_PACKET,
    CACHE_POLICY,
    FRAGMENT,
    /** An Interest or a Data, before its name. */
    HEAD,
    NAME_START,
    NAME,
    /** An Interest or a Data, after its name. */
    BODY,
    META_INFO
  }

  /** What an element is to the content store. */
  enum Role {
    IGNORED,
    FORBIDDEN,
    LP_PACKET,
    FRAG_INDEX,
    FRAG_COUNT,
    PIT_TOKEN,
    CACHE_POLICY,
    CACHE_POLICY_TYPE,
    FRAGMENT,
    INTEREST,
    DATA,
    NAME,
    FIRST_COMPONENT,
    MUST_BE_FRESH,
    META_INFO,
    FRESHNESS_PERIOD
  }

  static final int GENERIC_COMPONENT = 8;

  private static final int INTEREST = 5;
  private static final int DATA = 6;
  private static final int NAME = 7;
  private static final int NONCE = 10;
  private static final int INTEREST_LIFETIME = 12;
  private static final int MUST_BE_FRESH = 18;
  private static final int META_INFO = 20;
  private static final int CONTENT = 21;
  private static final int SIGNATURE_VALUE = 23;
  private static final int FRESHNESS_PERIOD = 25;
  private static final int FORWARDING_HINT = 30;
  private static final int LAST_CRITICAL = 31;
  private static final int CAN_BE_PREFIX = 33;
  private static final int SEQUENCE = 81;
  private static final int FRAG_INDEX = 82;
  private static final int FRAG_COUNT = 83;
  private static final int HOP_COUNT = 84;
  private static final int FIRST_IGNORABLE = 804;
  private static final int INCOMING_FACE_ID = 817;
  private static final int CACHE_POLICY = 820;
  private static final int CACHE_POLICY_TYPE = 821;
  private static final int LAST_IGNORABLE = 956;

  private final Component in;
  private final TlvWalker.VarNumber type;
  private final Wire role;

  Grammar(Component in, TlvWalker.VarNumber type, Wire role) {
    this.in = in;
    this.type = type;
    this.role = role;
  }

  /** Sets the role of an element of this type in this scope. */
  void classify(StateMachine<Scope> scope, Signal isData) {
    role.set(Role.FORBIDDEN);
    scope.in(
        Scope.FRAME,
        () -> {
          means(LinkTypes.LP_PACKET, Role.LP_PACKET);
          packet();
        });
    scope.in(
        Scope.LP_PACKET,
        "A Nack, type 800, stays forbidden.",
        () -> {
          ignore(
              type.within(FIRST_IGNORABLE, LAST_IGNORABLE)
                  .and(type.low().low(2).none())
                  .or(isAny(SEQUENCE, HOP_COUNT, INCOMING_FACE_ID)));
          means(FRAG_INDEX, Role.FRAG_INDEX);
          means(FRAG_COUNT, Role.FRAG_COUNT);
          means(LinkTypes.PIT_TOKEN, Role.PIT_TOKEN);
          means(CACHE_POLICY, Role.CACHE_POLICY);
          means(LinkTypes.FRAGMENT, Role.FRAGMENT);
        });
    scope.in(Scope.CACHE_POLICY, () -> only(CACHE_POLICY_TYPE, Role.CACHE_POLICY_TYPE));
    scope.in(Scope.FRAGMENT, this::packet);
    scope.in(Scope.HEAD, () -> means(NAME, Role.NAME));
    scope.in(Scope.NAME_START, () -> role.set(Role.FIRST_COMPONENT));
    scope.in(Scope.NAME, () -> role.set(Role.IGNORED));
    scope.in(
        Scope.BODY,
        "An unknown type is critical if it is odd or below 32.",
        () -> {
          ignore(type.low().bit(0).or(type.within(0, LAST_CRITICAL)).not());
          in.when(
                  isData,
                  () -> {
                    ignore(type.within(CONTENT, SIGNATURE_VALUE));
                    means(META_INFO, Role.META_INFO);
                  })
              .otherwise(
                  () -> {
                    ignore(isAny(NONCE, INTEREST_LIFETIME, FORWARDING_HINT, CAN_BE_PREFIX));
                    means(MUST_BE_FRESH, Role.MUST_BE_FRESH);
                  });
        });
    scope.in(Scope.META_INFO, () -> only(FRESHNESS_PERIOD, Role.FRESHNESS_PERIOD));
  }

  private void packet() {
    means(INTEREST, Role.INTEREST);
    means(DATA, Role.DATA);
  }

  private void means(int number, Role meaning) {
    in.when(type.is(number), () -> role.set(meaning));
  }

  private void only(int number, Role meaning) {
    in.when(type.is(number), () -> role.set(meaning)).otherwise(() -> role.set(Role.IGNORED));
  }

  private void ignore(Signal condition) {
    in.when(condition, () -> role.set(Role.IGNORED));
  }

  private Signal isAny(int... numbers) {
    return anyOf(IntStream.of(numbers).mapToObj(type::is).toList());
  }
}
