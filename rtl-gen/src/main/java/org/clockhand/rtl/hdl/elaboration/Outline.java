package org.clockhand.rtl.hdl.elaboration;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.netlist.Place;
import org.clockhand.rtl.hdl.netlist.Section;

/** The headings of a component, and how far its description has come. */
public final class Outline {
  private final List<Section> headings = new ArrayList<>();
  private int section;
  private int order;
  private String note = "";

  /** Starts a section, or goes on with the one of that heading. */
  public void open(String heading, String explanation) {
    int index = headings.stream().map(Section::heading).toList().indexOf(heading);
    if (index < 0) {
      index = headings.size();
      headings.add(new Section(heading, explanation));
    } else if (!explanation.isEmpty()) {
      headings.set(index, new Section(heading, explanation));
    }
    section = index + 1;
  }

  public void note(String text) {
    note = (note + " " + text).strip();
  }

  /** The place of a new statement, which takes the note that was waiting. */
  public Place next() {
    Place place = new Place(section, ++order, note);
    note = "";
    return place;
  }

  List<Section> headings() {
    return headings;
  }
}
