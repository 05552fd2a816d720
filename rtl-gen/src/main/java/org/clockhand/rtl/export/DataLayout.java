package org.clockhand.rtl.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.StreamOf;

/**
 * A stream's fields in a TDATA of whole bytes: the one-bit flags from bit 0, then each other field
 * from the start of a byte. No width moves a field before another.
 */
record DataLayout(List<Place> places, int width) {
  record Place(Field field, int low) {
    int width() {
      return field.bits();
    }

    int end() {
      return low + width();
    }

    String bits() {
      return width() == 1 ? String.valueOf(low) : (end() - 1) + ":" + low;
    }
  }

  static DataLayout of(Channel<?> stream) {
    List<Field> fields = new ArrayList<>(stream.fields());
    fields.sort(Comparator.comparing(field -> !isFlag(field)));
    List<Place> places = new ArrayList<>();
    int next = 0;
    for (Field field : fields) {
      Place place = new Place(field, isFlag(field) ? next : wholeBytes(next));
      places.add(place);
      next = place.end();
    }
    return new DataLayout(places, wholeBytes(next));
  }

  /** The stream's payload, with zeros between the fields. */
  Signal pack(Stream from) {
    List<Signal> parts = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      int next = i + 1 < places.size() ? places.get(i + 1).low() : width;
      parts.add(from.field(place.field().name()).zeroExtend(next - place.low()));
    }
    return Signals.fromBits(parts);
  }

  /** The items with their fields taken from {@code data}. */
  <B extends Bundle> StreamOf<B> unpack(Signal data, StreamOf<B> items) {
    StreamOf<B> filled = items;
    for (Place place : places) {
      filled = filled.with(any -> place.field(), data.slice(place.end() - 1, place.low()));
    }
    return filled;
  }

  private static boolean isFlag(Field field) {
    return field.kind() == Field.Kind.FLAG;
  }

  private static int wholeBytes(int bits) {
    return Sizes.ceilDiv(bits, Byte.SIZE) * Byte.SIZE;
  }
}
