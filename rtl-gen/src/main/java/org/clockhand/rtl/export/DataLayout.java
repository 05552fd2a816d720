package org.clockhand.rtl.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Stream;

/**
 * A stream's fields in a TDATA of whole bytes: the one-bit flags from bit 0, then each other field
 * from the start of a byte. No width moves a field before another.
 */
record DataLayout(List<Place> places, int width) {
  record Place(String field, int low, int width) {
    int end() {
      return low + width;
    }

    String bits() {
      return width == 1 ? String.valueOf(low) : (end() - 1) + ":" + low;
    }
  }

  static DataLayout of(Stream stream) {
    List<Stream.Field> fields = new ArrayList<>(stream.fields());
    fields.sort(Comparator.comparing(field -> !isFlag(field)));
    List<Place> places = new ArrayList<>();
    int next = 0;
    for (Stream.Field field : fields) {
      Place place = new Place(field.name(), isFlag(field) ? next : wholeBytes(next), field.width());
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
      parts.add(from.field(place.field()).zeroExtend(next - place.low()));
    }
    return Signals.fromBits(parts);
  }

  void unpack(Signal data, Stream to) {
    places.forEach(place -> to.field(place.field()).set(data.slice(place.end() - 1, place.low())));
  }

  /** In a small engine a number may have one bit too. */
  private static boolean isFlag(Stream.Field field) {
    return field.width() == 1 && !List.of("slot", "freed").contains(field.name());
  }

  private static int wholeBytes(int bits) {
    return Sizes.ceilDiv(bits, Byte.SIZE) * Byte.SIZE;
  }
}
