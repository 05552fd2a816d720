package org.clockhand.model.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.model.network.Topology.Link;
import org.clockhand.model.network.Topology.Router;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphMlTest {
  private static final String PAIR = "<node id='a'/><node id='b'/><edge source='a' target='b'/>";

  @TempDir Path folder;

  @Test
  void readsRolesLabelsAndDelays() throws IOException {
    Topology topology =
        parse(
            """
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:editor">
              <key id="d0" for="node" attr.name="label" attr.type="string"/>
              <key id="d1" for="node" attr.name="role"><default>router</default></key>
              <key id="d2" for="edge" attr.name="delay"><default>7</default></key>
              <key id="d3" for="node" yfiles.type="nodegraphics"/>
              <key id="d4" for="edge" attr.name="label"/>
              <graph edgedefault="directed">
                <edge source="1" target="0"><data key="d2">9</data></edge>
                <node id="0"><data key="d0">Köln &amp; Bonn</data><data key="d1">Client</data></node>
                <node id="1"><data key="d3"><y:node>drawn</y:node></data></node>
                <node id="2"><data key="d1"> server </data></node>
                <edge source="0" target="1"><data key="d2">1.5</data></edge>
                <edge source="2" target="1"/>
                <edge source="2" target="2"/>
              </graph>
            </graphml>
            """);
    assertThat(topology.routers())
        .containsExactly(
            new Router("0", "Köln & Bonn", 1, true, false),
            new Router("1", "1", 2, false, false),
            new Router("2", "2", 3, false, true));
    assertThat(topology.links()).containsExactly(new Link(0, 1, 1.5), new Link(2, 1, 7));
    NetworkResult result =
        Network.of(topology).run(Caching.of("lru", 1, Placement.BETWEENNESS), Source.of(3, 3, 3));
    assertThat(result.totalRetrievalMs()).isEqualTo(2 * (5 + 1.5 + 7 + 5 + 5 + 1.5 + 5));
    assertThat(result.router("Köln & Bonn").hits()).isEqualTo(1);
  }

  @Test
  void takesOptionsAfterAnyPathAndTheDeclaredEncoding() throws IOException {
    for (var charset : List.of(ISO_8859_1, UTF_16)) {
      String xml = "<?xml version='1.0' encoding='" + charset + "'?>" + graph(PAIR);
      Path file = Files.writeString(folder.resolve("a:b c"), xml.replace("'b'", "'é'"), charset);
      for (String prefix : List.of("", "graphml:", "graphml:file=")) {
        Topology topology = Topology.parse(prefix + file + ":levels=2:servers=1");
        assertThat(topology.routers()).extracting(Router::name).hasSize(8).contains("é", "é-3");
        assertThat(topology.where(Router::clients)).hasSize(3);
      }
    }
  }

  @Test
  void withoutRolesTheHostsAreAtTheRoutersWithTheFewestLinks() throws IOException {
    String ring = "<node id='c'/><edge source='b' target='c'/><edge source='c' target='a'/>";
    Topology topology = parse(graph(PAIR + ring + "<node id='d'/><edge source='a' target='d'/>"));
    assertThat(topology.where(router -> router.clients() != router.server()))
        .containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "PAIR<node id='c'/>|is disconnected: it has 2 parts, and no link leads from 'c'",
        "\"\"|has no nodes",
        "<node/>|line 1: a node has no id",
        "PAIR<node id='a'/>|two routers named 'a'",
        "PAIR<edge source='a'/>|an edge has no target",
        "PAIR<edge source='a' target='z'/>|target 'z' is not a node",
        "PAIR<edge source='a' target='b'><data key='delay'>NaN</data></edge>|'NaN' is no delay",
        "<node id='a'><data key='role'>boss</data></node>|no role 'boss'",
        "<node id='a'><graph/></node>|nested graph",
        "PAIR<hyperedge/>|hyperedge",
        "<node id='a'>|not well-formed XML",
      })
  void aMalformedGraphIsRefused(String body, String message) {
    assertRefused(graph(body.replace("PAIR", PAIR)), message);
  }

  @Test
  void otherFilesAreRefused() {
    assertRefused("", "not well-formed XML");
    assertRefused("graph [ node [ id 0 ] ]", "not well-formed XML");
    assertRefused("<gexf/>", "<gexf> is not GraphML");
    assertRefused("<?xml version='1.0' encoding='none'?><graphml/>", "encoding");
  }

  @Test
  void noOtherFileIsEverRead() throws IOException {
    // Were it read, as a DTD, a schema or an entity, the graph would be malformed.
    String other = Files.writeString(folder.resolve("other.xml"), "<broken").toUri().toString();
    String hints =
        "<!DOCTYPE graphml SYSTEM 'OTHER'><graphml xmlns='urn:g' xsi:schemaLocation='urn:g OTHER'"
            + " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>"
            + "<i:include xmlns:i='http://www.w3.org/2001/XInclude' href='OTHER'/>";
    assertThat(parse(graph(PAIR).replace("<graphml>", hints.replace("OTHER", other))).links())
        .hasSize(1);
    for (String entity :
        List.of("e SYSTEM 'OTHER'>", "% e SYSTEM 'OTHER'> %e;", "e 'some text'>")) {
      assertRefused(
          "<!DOCTYPE graphml [<!ENTITY " + entity.replace("OTHER", other) + "]>" + graph("&e;"),
          "entities are not read");
    }
  }

  private static String graph(String body) {
    return "<graphml><graph>" + body + "</graph></graphml>";
  }

  private Topology parse(String xml) throws IOException {
    return Topology.parse(Files.writeString(folder.resolve("net.graphml"), xml).toString());
  }

  private void assertRefused(String xml, String message) {
    assertThatThrownBy(() -> parse(xml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("net.graphml", message);
  }
}
