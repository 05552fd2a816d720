package org.clockhand.rtl.unit;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.oneHot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.ReadDuringWrite;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** One or two doubly linked lists over the numbers below a capacity. */
public final class LinkedLists extends Component {
  public final Wire pick = input("pick", 1).comment("Reads the links of the item.");
  public final Wire item;
  public final Wire commit =
      input("commit", 1).comment("Moves the item that was picked in the last cycle.");

  public final Wire listed =
      input("listed", 1).comment("At the commit: the item is in a list now.");

  public final Wire relinks =
      input("relinks", 1).comment("At the commit: the item goes into a list.");

  public final Wire toSecond =
      input("to_second", 1).comment("At the commit: into the second, if there are two.");

  public final Signal fromSecond;

  public final Signal pickedItem;
  public final List<Signal> oldest = new ArrayList<>();
  public final List<Signal> sizes = new ArrayList<>();

  private record Ends(Reg oldest, Reg newest, Reg size) {}

  private final List<Ends> ends = new ArrayList<>();
  private final Ram newer;
  private final Ram older;
  private final Signal linking;
  private final Reg intoEmpty = reg("into_empty", 1).comment("The list that it enters is empty.");

  public LinkedLists(int capacity, int lists, String purpose) {
    super("linked_lists");
    header(
        "Doubly linked lists, in which an item moves to the new end. A pick without a commit changes nothing.",
        "a pick reads an item's links, a commit in the next cycle unlinks it, and the cycle after that links it in. That cycle may have the next pick.",
        "a commit follows a pick, and has none in its own cycle.");
    int bits = addressBits(capacity);
    boolean two = lists == 2;
    item = input("item", bits).comment("What a pick is for.");

    section(
        "The links",
        "Unlinking joins the item's neighbours. Linking in joins it to the newest item.");
    newer =
        ram("newer", capacity, bits, ReadDuringWrite.NEW_DATA)
            .purpose(purpose)
            .comment("For each item, the next newer one.");
    older =
        ram("older", capacity, bits + lists - 1, ReadDuringWrite.NEW_DATA)
            .purpose(purpose)
            .comment("For each item, the next older one" + (two ? ", and its list." : "."));
    Signal next = wire("next_item", newer.read(pick, item));
    Signal previous = wire("previous_item", older.read(pick, item).low(bits));
    fromSecond =
        output("from_second", two ? older.data().high(1) : FALSE)
            .comment("At the commit: a listed item is in the second list.");
    Signal to = two ? toSecond : FALSE;
    unused(toSecond);

    section("The ends", "An item that leaves from an end, or enters, moves that end.");
    Reg picked = reg("picked", bits, 0).comment("The item that was picked last.");
    when(pick, () -> picked.next(item));
    Signal enters = wire("enters", commit.and(relinks));
    linking = delay("linking", enters, 0).comment("It is being linked in.");
    Signal linksSecond = delay("links_second", to).comment("Into the second list.");

    for (int list = 1; list <= lists; list++) {
      Reg size =
          reg("size" + list, addressBits(capacity + 1L), 0)
              .comment("The length of list " + list + ".");
      Reg first = reg("oldest" + list, bits, 0).comment("Its old end.");
      ends.add(new Ends(first, reg("newest" + list, bits).comment("Its new end."), size));
    }
    Signal isOldest = wire("is_oldest", choose(fromSecond, ends, e -> e.oldest.eq(picked)));
    Signal isNewest = wire("is_newest", choose(fromSecond, ends, e -> e.newest.eq(picked)));
    Signal unlinks = wire("unlinks", commit.and(listed));
    Signal leavesEmpty = listed.and(fromSecond.eq(to)).and(isOldest).and(isNewest);
    intoEmpty.next(choose(to, ends, e -> e.size.eq(0)).or(leavesEmpty));

    for (int list = 0; list < lists; list++) {
      Ends end = ends.get(list);
      Signal loses = wire("loses" + (list + 1), unlinks.and(fromSecond.eq(list)));
      Signal gains = wire("gains" + (list + 1), enters.and(to.eq(list)));
      when(loses.and(isOldest).and(isNewest.not()), () -> end.oldest.next(next));
      when(loses.and(isNewest), () -> end.newest.next(previous));
      when(loses.ne(gains), () -> end.size.next(gains.mux(end.size.add(1), end.size.sub(1))));
      when(
          linking.and(linksSecond.eq(list)),
          () -> {
            end.newest.next(picked);
            when(intoEmpty, () -> end.oldest.next(picked));
          });
      assertThat("list" + (list + 1) + "_fits", end.size.le(capacity));
      assertThat("list" + (list + 1) + "_has_what_it_loses", loses.implies(end.size.any()));
      oldest.add(
          output("oldest_in" + (list + 1), end.oldest)
              .comment("The oldest item of list " + (list + 1) + "."));
      sizes.add(output("size_of" + (list + 1), end.size).comment("How many items it has."));
    }

    section("The links");
    Signal last = wire("last_item", choose(linksSecond, ends, Ends::newest));
    Signal olderItem = wire("older_item", linking.mux(last, previous));
    Signal newerItem = wire("newer_item", linking.mux(picked, next));
    newer.write(linking.mux(intoEmpty.not(), unlinks.and(isOldest.not())), olderItem, newerItem);
    older.write(
        linking.or(unlinks.and(isNewest.not())),
        newerItem,
        two ? concat(linking.mux(linksSecond, fromSecond), olderItem) : olderItem);
    pickedItem = output("picked_item", picked).comment("The item of the last pick.");
  }

  /** For proofs: no item is being linked in. */
  public Signal isAtRest() {
    return linking.not();
  }

  /** For proofs, at rest: list 0 or 1, from its oldest item to its newest. */
  public Walk walk(int list) {
    Ends end = ends.get(list);
    return Walk.between(end.oldest, end.newest, end.size, newer)
        .mirroredBy(older, newer, end.newest, list);
  }

  /** For proofs: lemmas that the one list holds just these items, once any move has ended. */
  public List<Signal> isOneListOf(Component checker, Signal items) {
    Ends end = ends.get(0);
    Signal moving = oneHot(pickedItem, items.width()).gate(commit.or(linking));
    Signal linked = items.andNot(moving).or(moving.gate(commit.and(listed)));
    Signal hasItsLinks =
        newer.data().eq(newer.word(pickedItem)).and(older.data().eq(older.word(pickedItem)));
    Signal addsUp =
        allOf(
            end.size.eq(countOnes(commit.mux(linked, items)).resize(end.size.width())),
            end.oldest.lt(items.width()),
            commit.implies(
                allOf(
                    linking.not(),
                    moving.any(),
                    items.and(moving).any().eq(relinks),
                    listed.implies(hasItsLinks))),
            linking.implies(linked.ne(items).and(intoEmpty.eq(end.size.eq(1)))));
    var order = new LinkOrder(checker, linked, linking, pickedItem);
    List<Signal> lemmas = new ArrayList<>(List.of(addsUp, order.isTransitive()));
    lemmas.addAll(order.risesTo(end.newest, newer));
    lemmas.addAll(order.fallsTo(end.oldest, older));
    return lemmas;
  }

  private static Signal choose(Signal second, List<Ends> ends, Function<Ends, Signal> part) {
    Signal first = part.apply(ends.get(0));
    return ends.size() == 1 ? first : second.mux(part.apply(ends.get(1)), first);
  }
}
