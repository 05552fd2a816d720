package org.clockhand.rtl.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clockhand.model.spec.port.AxiStream;
import org.clockhand.model.spec.port.AxiStream.Beat;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.EnginePorts.Response;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.PartPorts;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.model.spec.port.PortGroup;
import org.clockhand.model.spec.port.Ports;

/**
 * The ports of an engine with AXI4-Stream ports, counters or both.
 *
 * @param counterBits 0 for no counters
 */
record WrapperPorts(PartPorts<Request, Response> engine, boolean axiStream, int counterBits)
    implements Ports {
  /** What a wrapper counts, from the last reset. */
  enum Tally {
    REQUESTS("Responses taken since the reset"),
    HITS("Those with `hit`"),
    STORES("Those with `stored`"),
    GHOST_HITS("Those with `ghost`"),
    EVICTIONS("Those with `evicted`"),
    STALLS("Cycles in which a request was offered and not taken");

    private final String meaning;

    Tally(String meaning) {
      this.meaning = meaning;
    }
  }

  AxiStream in() {
    Channel<Request> requests = engine.requests();
    Beat beat =
        Beat.ofItems(
            DataLayout.of(requests).width(), "The request; bits of no field are ignored", false);
    return new AxiStream(
        Channel.of("s_axis", requests.offer(), beat).whenTaken(requests.taken()), true);
  }

  AxiStream out() {
    Channel<Response> responses = engine.responses();
    Beat beat =
        Beat.ofItems(
            DataLayout.of(responses).width(), "The response; bits of no field are 0", true);
    return AxiStream.master("m_axis", responses.offer(), beat);
  }

  Field counter(Tally tally) {
    return Field.number(
        "stat_" + tally.name().toLowerCase(Locale.ROOT), counterBits, tally.meaning);
  }

  @Override
  public List<PortGroup> groups() {
    List<PortGroup> groups = new ArrayList<>(axiStream ? List.of(in(), out()) : engine.groups());
    if (axiStream) {
      engine.index().ifPresent(index -> groups.addAll(index.groups()));
    }
    if (counterBits > 0) {
      for (Tally tally : Tally.values()) {
        groups.add(Pin.output(counter(tally)));
      }
    }
    return groups;
  }
}
