package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.List;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;

/** A place in the tables: a column, which is one way of one table, and a bucket. */
public record Cell(Signal column, Signal bucket) {
  public static int bits(IndexShape shape) {
    return addressBits(shape.columns()) + addressBits(shape.buckets());
  }

  public static Cell of(IndexShape shape, Signal number) {
    return new Cell(
        number.high(addressBits(shape.columns())), number.low(addressBits(shape.buckets())));
  }

  /** The same cell, with a wire for each of its parts. */
  Cell declared(Component in, String name) {
    return new Cell(in.wire(name + "_column", column), in.wire(name + "_bucket", bucket));
  }

  Signal number() {
    return concat(column, bucket);
  }

  /** Of one value for each table, that of this cell's. */
  Signal inItsTable(List<? extends Signal> values) {
    return select(column.low(addressBits(values.size())), values);
  }

  /** Whether it lies in one of these buckets, of which each table has one. */
  public Signal isIn(List<? extends Signal> buckets) {
    return inItsTable(buckets.stream().map(bucket::eq).toList());
  }
}
