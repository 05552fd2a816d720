package org.clockhand.rtl.hdl;

import java.util.List;
import org.clockhand.rtl.hdl.elaboration.Assignment;
import org.clockhand.rtl.hdl.elaboration.Body;
import org.clockhand.rtl.hdl.elaboration.Origin;
import org.clockhand.rtl.hdl.netlist.Memory;
import org.clockhand.rtl.hdl.netlist.Net.Kind;
import org.clockhand.rtl.hdl.netlist.Place;
import org.jspecify.annotations.Nullable;

/**
 * What elaboration may see of the DSL's classes. It is here and not on them, so that it stays out
 * of the supported API.
 */
public final class Internals {
  private Internals() {}

  public static Body bodyOf(Component component) {
    return Component.bodyOf(component);
  }

  public static Wire newWire(Body owner, String name, int width, Kind kind, boolean formalOnly) {
    return new Wire(owner, name, width, kind, formalOnly);
  }

  public static Reg newReg(Body owner, String name, int width, @Nullable Literal resetValue) {
    return new Reg(owner, name, width, resetValue);
  }

  public static ElaborationException fault(String message) {
    return new ElaborationException(message);
  }

  public static Body ownerOf(Variable variable) {
    return variable.owner;
  }

  public static String nameOf(Variable variable) {
    return variable.name;
  }

  public static Kind kindOf(Variable variable) {
    return variable.kind;
  }

  public static String commentOf(Variable variable) {
    return variable.comment;
  }

  public static boolean holdsState(Variable variable) {
    return variable.holdsState;
  }

  public static boolean isPort(Variable variable) {
    return variable.isPort();
  }

  public static boolean isFormalOnly(Variable variable) {
    return variable.formalOnly;
  }

  public static Origin originOf(Variable variable) {
    return variable.origin;
  }

  public static List<Assignment> assignmentsOf(Variable variable) {
    return variable.assignments;
  }

  public static Body drivingBodyOf(Variable variable) {
    return variable.driver();
  }

  public static boolean isVisibleIn(Variable variable, Body reader) {
    return variable.isVisibleIn(reader);
  }

  public static String describe(Variable variable) {
    return variable.description();
  }

  public static @Nullable Literal resetValueOf(Reg register) {
    return register.resetValue;
  }

  public static List<Signal> conditionsOf(When when) {
    return when.conditions;
  }

  public static List<Place> placesOf(When when) {
    return when.places;
  }

  public static boolean hasOtherwise(When when) {
    return when.hasOtherwise;
  }

  public static void requireConnected(Ram ram) {
    ram.requireConnected();
  }

  public static Memory memoryOf(Ram ram) {
    return ram.memory();
  }

  public static List<Signal> peekAddresses(Ram ram, Wire stored) {
    return ram.peeks.stream()
        .filter(peek -> peek.stored() == stored)
        .<Signal>map(Ram.Peek::address)
        .toList();
  }
}
