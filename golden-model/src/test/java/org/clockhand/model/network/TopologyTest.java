package org.clockhand.model.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.clockhand.model.network.Topology.Point;
import org.clockhand.model.network.Topology.Router;
import org.clockhand.model.spec.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
  @ParameterizedTest
  @CsvSource({
    "line, 10, 9, 1, 1, 10",
    "line:1, 1, 0, 1, 1, 1",
    "Line:routers=3:delay=0.5, 3, 2, 1, 1, 3",
    "tree:5, 31, 30, 16, 1, 5",
    "binary-tree:levels=1, 1, 0, 1, 1, 1",
    "core, 64, 64, 29, 3, 4",
    "core:5:shape=mesh:levels=2:servers=1, 20, 25, 9, 1, 3",
    "core:2:levels=1:servers=1, 4, 3, 1, 1, 4",
    "ba:1, 1, 0, 1, 1, 1",
    "ba:2:links=5, 2, 1, 1, 1, 2",
  })
  void hasItsShape(String text, int routers, int links, int clients, int servers, int levels) {
    Topology topology = Topology.parse(text);
    assertThat(topology.routers()).hasSize(routers);
    assertThat(topology.links()).hasSize(links);
    assertThat(topology.where(Router::clients)).hasSize(clients);
    assertThat(topology.where(Router::server)).hasSize(servers);
    assertThat(topology.routers().stream().mapToInt(Router::level).max()).hasValue(levels);
  }

  @Test
  void aScaleFreeGraphHasHubsAndItsHostsAtTheLeaves() {
    Topology topology = Topology.parse("ba:500:seed=3");
    assertThat(topology.links()).hasSize(499).isEqualTo(Topology.parse("ba:500:seed=3").links());
    assertThat(topology.links()).isNotEqualTo(Topology.parse("ba:500:seed=4").links());
    var graph = topology.graph();
    assertThat(graph.vertexSet()).anyMatch(router -> graph.degreeOf(router) > 20);
    assertThat(topology.where(router -> router.clients() != router.server()))
        .isEqualTo(graph.vertexSet().stream().filter(r -> graph.degreeOf(r) == 1).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"line:1", "line:25", "tree:5", "tree:6", "core", "ba:50", "ba:3:links=2"})
  void isDrawnWithItsRoutersApart(String text) {
    Topology topology = Topology.parse(text);
    List<Point> places = topology.drawing();
    assertThat(places).hasSameSizeAs(topology.routers());
    for (int i = 0; i < places.size(); i++) {
      for (Point other : places.subList(0, i)) {
        assertThat(Math.hypot(places.get(i).x() - other.x(), places.get(i).y() - other.y()))
            .isGreaterThan(0.56);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|There is no topology",
        "star:5|Choose from line, tree, core and ba",
        "line:0|a whole number from 1 to 10000",
        "line:-3|a whole number from 1 to 10000",
        "line:ten|Its options are routers, delay",
        "line:5:routers=6|twice",
        "tree:14|from 1 to 13",
        "tree:5:delay=-1|a number from 0",
        "core:9000:shape=mesh|more than 10000 routers",
        "core:1:levels=1|too few for 3 servers",
        "missing.graphml|no such file",
        "graphml:file=missing|no such file",
        "missing.graphml:depth=2|graphml has no option",
        ".|Cannot read the topology",
      })
  void aBadTextIsRefused(String text, String message) {
    assertThatThrownBy(() -> Topology.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
