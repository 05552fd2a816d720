package org.clockhand.rtl.ndn.node.fragment;

import static org.clockhand.rtl.hdl.Signals.select;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.ndn.node.frame.Levels;

/** The rows of the packets under way, in registers, with the youngest first. */
final class RowsByAge {
  final Reg count;

  private final List<Reg> rows = new ArrayList<>();

  /** At most one of {@code adds} and {@code removes} is high. */
  RowsByAge(
      Component in, int most, Signal adds, Signal added, Signal removes, Signal removedPosition) {
    in.section("List the packets under way", "The youngest is first.");
    count = Levels.of(in, "under_way", most, adds, removes).comment("How many there are.");
    for (int i = 0; i < most; i++) {
      rows.add(in.reg("row_at_" + i, added.width()).comment("A packet's row."));
    }
    Signal gap = in.wire("removed_position", removedPosition);
    for (int i = 0; i < most; i++) {
      Reg row = rows.get(i);
      Signal younger = i == 0 ? added : rows.get(i - 1);
      When pushed = in.when(adds, () -> row.next(younger));
      if (i + 1 < most) {
        Signal older = rows.get(i + 1);
        pushed.elseWhen(removes.and(gap.le(i)), () -> row.next(older));
      }
    }
  }

  Signal at(Signal position) {
    return select(position, rows);
  }

  Signal isFull() {
    return count.eq(rows.size());
  }

  /** Only while it is full. */
  Signal oldest() {
    return rows.get(rows.size() - 1);
  }
}
