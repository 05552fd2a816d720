package org.clockhand.model.spec.port;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.InputException;

/** What a stream carries. A bundle is a record whose components are fields, or further bundles. */
public interface Bundle {
  /** Picks one field of a bundle, as {@code Request::key} does. */
  interface Member<B extends Bundle> {
    Field of(B bundle);
  }

  /** Those that are present, in the record's order. */
  default List<Field> fields() {
    if (!getClass().isRecord()) {
      throw new InputException(getClass().getName() + " is no record. Make the bundle one.");
    }
    List<Field> fields = new ArrayList<>();
    for (RecordComponent component : getClass().getRecordComponents()) {
      Object part = read(component.getAccessor());
      if (part instanceof Field field) {
        fields.add(field);
      } else if (part instanceof Bundle inner) {
        fields.addAll(inner.fields());
      } else {
        throw new InputException(
            "A bundle cannot carry '%s'. Give it a Field or a Bundle."
                .formatted(component.getName()));
      }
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
