package org.clockhand.rtl.directory.axi;

import static org.clockhand.rtl.hdl.Signals.FALSE;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Bundle.Member;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * The fields of a bundle outside any stream: in registers, or in a RAM's word. One that this design
 * lacks reads as 0.
 */
record BundleSignals<B extends Bundle, S extends Signal>(B bundle, Map<Field, S> signals) {
  /** From a word with the first field in its lowest bits. */
  static <B extends Bundle> BundleSignals<B, Signal> unpacked(B bundle, Signal word) {
    Map<Field, Signal> signals = new LinkedHashMap<>();
    int low = 0;
    for (Field field : bundle.fields()) {
      signals.put(field, word.slice(low + field.bits() - 1, low));
      low += field.bits();
    }
    return new BundleSignals<>(bundle, signals);
  }

  static <B extends Bundle> BundleSignals<B, Reg> registers(Component in, String prefix, B bundle) {
    Map<Field, Reg> signals = new LinkedHashMap<>();
    for (Field field : bundle.fields()) {
      signals.put(field, in.reg(prefix + field.name(), field.bits()).comment(field.comment()));
    }
    return new BundleSignals<>(bundle, signals);
  }

  static int bitsOf(Bundle bundle) {
    return bundle.fields().stream().mapToInt(Field::bits).sum();
  }

  Signal get(Member<B> member) {
    return find(member).<Signal>map(signal -> signal).orElse(FALSE);
  }

  Optional<S> find(Member<B> member) {
    return Optional.ofNullable(signals.get(member.of(bundle)));
  }

  /** Sets each field that a stream shares with these. */
  void showOn(StreamOf<?> stream) {
    signals.forEach(
        (field, signal) -> {
          if (stream.bundle().fields().contains(field)) {
            stream.field(field.name()).set(signal);
          }
        });
  }
}
