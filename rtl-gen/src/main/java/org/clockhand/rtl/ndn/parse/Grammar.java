package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.TlvTypes;

/** Which elements may stand where, by the NDN packet format 0.3 and NDNLPv2. */
final class Grammar {
  static final int INTEREST = 5;
  static final int GENERIC_COMPONENT = 8;

  private static final int IMPLICIT_DIGEST = 1;
  private static final int PARAMETERS_DIGEST = 2;

  private static final int NONCE = 10;
  private static final int INTEREST_LIFETIME = 12;
  private static final int MUST_BE_FRESH = 18;
  private static final int META_INFO = 20;
  private static final int CONTENT = 21;
  private static final int CONTENT_TYPE = 24;
  private static final int FRESHNESS_PERIOD = 25;
  private static final int FINAL_BLOCK_ID = 26;
  private static final int KEY_LOCATOR = 28;
  private static final int KEY_DIGEST = 29;
  private static final int FORWARDING_HINT = 30;
  private static final int LAST_CRITICAL = 31;
  private static final int CAN_BE_PREFIX = 33;
  private static final int HOP_LIMIT = 34;
  private static final int PARAMETERS = 36;
  private static final int SIGNATURE_NONCE = 38;
  private static final int VALIDITY_PERIOD = 253;
  private static final int CACHE_POLICY_TYPE = 821;
  private static final int TX_SEQUENCE = 840;
  private static final int PREFIX_ANNOUNCEMENT = 848;

  private final Component in;
  private final TlvWalker.VarNumber type;
  private final Position position;
  private final StateMachine<Scope> scope;
  private final Wire role;
  private final Signal skippable;
  private final Signal isComponent;

  Grammar(Component in, TlvWalker walker, Position position, Wire role) {
    this.in = in;
    this.position = position;
    this.role = role;
    type = walker.type;
    scope = position.scope();
    Signal critical = type.low().bit(0).or(type.within(0, LAST_CRITICAL));
    skippable =
        in.wire("skippable", critical.or(walker.typeOver32Bits).not())
            .comment("A reader need not know this type: it is even, and above 31.");
    isComponent =
        in.wire("is_component", type.is(0).or(walker.typeOver16Bits).not())
            .comment("A name component may have it.");
  }

  /** Sets the role of an element of this type in this scope. */
  void classify() {
    role.set(Role.FORBIDDEN);
    scope.in(
        Scope.FRAME,
        () -> {
          means(TlvTypes.LP_PACKET, Role.LP_PACKET);
          packet();
        });
    link();
    scope.in(Scope.FRAGMENT, this::packet);
    scope.in(Scope.HEAD, () -> means(TlvTypes.NAME, Role.NAME));
    in.when(
        position.within(Scope.NAME_START, Scope.FINAL_BLOCK_ID), () -> component(Role.COMPONENT));
    in.when(
        position.within(Scope.NAME, Scope.HINT_NAME, Scope.KEY_NAME),
        () -> component(Role.IGNORED));
    scope.in(
        Scope.BODY,
        () -> {
          means(skippable, Role.IGNORED);
          in.when(position.isData(), this::data).otherwise(this::interest);
        });
    scope.in(
        Scope.FORWARDING_HINT,
        () -> {
          means(skippable, Role.IGNORED);
          means(TlvTypes.NAME, Role.HINT_NAME);
        });
    metaInfo();
    signatureInfo();
  }

  private void link() {
    Signal ignorable =
        type.within(TlvTypes.FIRST_IGNORABLE, TlvTypes.LAST_IGNORABLE)
            .and(type.low().low(2).none());
    Signal isPlain =
        in.wire(
            "is_link_field",
            ignorable.andNot(type.is(TlvTypes.NEXT_HOP_FACE_ID)).or(type.is(TlvTypes.SEQUENCE)));
    scope.in(
        Scope.LP_PACKET,
        "A Nack, type 800, stays forbidden. So does a NextHopFaceId, which is not for a link.",
        () -> {
          means(isPlain, Role.LINK_FIELD);
          means(TlvTypes.FRAG_INDEX, Role.FRAG_INDEX);
          means(TlvTypes.FRAG_COUNT, Role.FRAG_COUNT);
          means(TlvTypes.PIT_TOKEN, Role.PIT_TOKEN);
          means(TlvTypes.CACHE_POLICY, Role.CACHE_POLICY);
          means(TlvTypes.CONGESTION_MARK, Role.CONGESTION_MARK);
          means(TlvTypes.ACK, Role.ACK);
          means(TX_SEQUENCE, Role.TX_SEQUENCE);
          means(TlvTypes.NON_DISCOVERY, Role.NON_DISCOVERY);
          means(PREFIX_ANNOUNCEMENT, Role.PREFIX_ANNOUNCEMENT);
          means(TlvTypes.FRAGMENT, Role.FRAGMENT);
        });
    scope.in(Scope.CACHE_POLICY, () -> means(CACHE_POLICY_TYPE, Role.CACHE_POLICY_TYPE));
  }

  private void packet() {
    means(INTEREST, Role.INTEREST);
    means(TlvTypes.DATA, Role.DATA);
  }

  private void component(Role usual) {
    means(isComponent, usual);
    means(IMPLICIT_DIGEST, Role.IMPLICIT_DIGEST);
    means(PARAMETERS_DIGEST, Role.PARAMETERS_DIGEST);
  }

  private void interest() {
    means(CAN_BE_PREFIX, Role.CAN_BE_PREFIX);
    means(MUST_BE_FRESH, Role.MUST_BE_FRESH);
    means(FORWARDING_HINT, Role.FORWARDING_HINT);
    means(NONCE, Role.NONCE);
    means(INTEREST_LIFETIME, Role.LIFETIME);
    meansInItsPlace(HOP_LIMIT, Role.HOP_LIMIT);
    meansInItsPlace(PARAMETERS, Role.PARAMETERS);
  }

  private void data() {
    means(META_INFO, Role.META_INFO);
    means(CONTENT, Role.CONTENT);
    means(TlvTypes.SIGNATURE_INFO, Role.SIGNATURE_INFO);
    means(TlvTypes.SIGNATURE_VALUE, Role.SIGNATURE_VALUE);
  }

  private void metaInfo() {
    Signal isAllowed =
        in.wire("suits_meta_info", anyOf(skippable, type.within(CONTENT_TYPE, FINAL_BLOCK_ID)));
    Signal periodIsDue = in.wire("period_is_due", position.isBefore(Role.FRESHNESS_PERIOD));
    scope.in(
        Scope.META_INFO,
        () -> {
          means(isAllowed, Role.META_EXTRA);
          meansInItsPlace(CONTENT_TYPE, Role.CONTENT_TYPE);
          means(type.is(FRESHNESS_PERIOD).and(periodIsDue), Role.FRESHNESS_PERIOD);
          meansInItsPlace(FINAL_BLOCK_ID, Role.FINAL_BLOCK_ID);
        });
  }

  private void signatureInfo() {
    scope.in(
        Scope.SIGNATURE_INFO,
        () -> {
          means(skippable.or(type.is(VALIDITY_PERIOD)), Role.IGNORED);
          means(TlvTypes.SIGNATURE_TYPE, Role.SIGNATURE_TYPE);
          means(KEY_LOCATOR, Role.KEY_LOCATOR);
          means(SIGNATURE_NONCE, Role.SIGNATURE_NONCE);
        });
    scope.in(
        Scope.KEY_LOCATOR,
        () -> {
          means(TlvTypes.NAME, Role.KEY_NAME);
          means(KEY_DIGEST, Role.KEY_DIGEST);
        });
  }

  /** For a field that is ignored, and breaks no rule, if it comes too late. */
  private void meansInItsPlace(int number, Role meaning) {
    means(type.is(number).and(position.isBefore(meaning)), meaning);
  }

  private void means(int number, Role meaning) {
    means(type.is(number), meaning);
  }

  private void means(Signal condition, Role meaning) {
    in.when(condition, () -> role.set(meaning));
  }
}
