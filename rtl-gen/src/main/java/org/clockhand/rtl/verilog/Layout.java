package org.clockhand.rtl.verilog;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** A piece of Verilog that can be spread over lines when it does not fit on one. */
final class Layout {
  static final int COLUMNS = 100;

  private static final int STEP = 2;

  private final String open;
  private final List<Layout> items;
  private final String close;

  /** Whether each item gets its own line once the whole does not fit. */
  private final boolean stacked;

  private final int length;

  private Layout(String open, List<Layout> items, String close, boolean stacked) {
    this.open = open;
    this.items = items;
    this.close = close;
    this.stacked = stacked;
    int inner = items.stream().mapToInt(item -> item.length + 1).sum();
    this.length = open.length() + Math.max(0, inner - 1) + close.length();
  }

  static Layout text(String text) {
    return new Layout(text, List.of(), "", false);
  }

  /** Items with {@code separator} and a space between them, as many on a line as fit. */
  static Layout filled(List<Layout> items, String separator) {
    return new Layout("", separated(items, separator), "", false);
  }

  /** Items with {@code separator} and a space between them, on one line or on one each. */
  static Layout stacked(List<Layout> items, String separator) {
    return new Layout("", separated(items, separator), "", true);
  }

  private static List<Layout> separated(List<Layout> items, String separator) {
    List<Layout> result = new ArrayList<>(items);
    for (int i = 0; i < items.size() - 1; i++) {
      result.set(i, items.get(i).between("", separator));
    }
    return result;
  }

  Layout between(String before, String after) {
    return new Layout(before + open, items, close + after, stacked);
  }

  /** The lines of a statement that starts with {@code head} and goes on with this. */
  String after(String head, int indent) {
    Page page = new Page();
    page.text.append(" ".repeat(indent)).append(head);
    if (page.fits(1 + length)) {
      page.text.append(head.endsWith("(") ? "" : " ");
    } else {
      page.newLine(indent + 2 * STEP);
    }
    write(page, indent + 2 * STEP, 0);
    return page.text.append('\n').toString();
  }

  /** As {@link #after}, but this starts right behind {@code head} even if it does not fit there. */
  String attachedTo(String head, int indent) {
    Page page = new Page();
    page.text.append(" ".repeat(indent)).append(head);
    write(page, indent + 2 * STEP, 0);
    return page.text.append('\n').toString();
  }

  /** This on one line, however long. */
  String flat() {
    return items.stream().map(Layout::flat).collect(joining(" ", open, close));
  }

  /** Writes this from the present column, leaving room for {@code trailing} more characters. */
  private void write(Page page, int indent, int trailing) {
    boolean flat = page.fits(length + trailing);
    page.text.append(open);
    int hanging = open.isEmpty() ? indent : indent + 1;
    for (int i = 0; i < items.size(); i++) {
      Layout item = items.get(i);
      int following = i == items.size() - 1 ? close.length() + trailing : 0;
      if (i > 0) {
        if (flat || (!stacked && page.fits(1 + item.length + following))) {
          page.text.append(' ');
        } else {
          page.newLine(hanging);
        }
      }
      item.write(page, hanging + STEP, following);
    }
    page.text.append(close);
  }

  private static final class Page {
    private final StringBuilder text = new StringBuilder();
    private int lineStart;

    boolean fits(int characters) {
      return text.length() - lineStart + characters <= COLUMNS;
    }

    void newLine(int indent) {
      text.append('\n');
      lineStart = text.length();
      text.append(" ".repeat(indent));
    }
  }
}
