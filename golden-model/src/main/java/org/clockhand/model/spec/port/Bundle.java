package org.clockhand.model.spec.port;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/** What a stream carries. A bundle is a record whose components are fields, or further bundles. */
public interface Bundle {
  /** Picks one field of a bundle, as {@code Request::key} does. */
  interface Member<B extends Bundle> {
    Field of(B bundle);
  }

  /** Those that are present, in the record's order. */
  default List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (RecordComponent component : getClass().getRecordComponents()) {
      Object part = read(component.getAccessor());
      fields.addAll(part instanceof Bundle inner ? inner.fields() : List.of((Field) part));
    }
    return fields.stream().filter(Field::isPresent).toList();
  }

  private Object read(Method accessor) {
    try {
      accessor.setAccessible(true);
      return accessor.invoke(this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot read " + accessor, e);
    }
  }
}
