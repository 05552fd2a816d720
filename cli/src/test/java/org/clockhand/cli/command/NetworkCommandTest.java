package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCommandTest {
  private static final String REQUESTS = "--workload zipf:items=500:requests=5000";

  @TempDir Path folder;

  @Test
  void oneRouterPrintsTheFieldsOfSimulate() {
    String sweep = " --policy lru,cush:b=4 --entries 10,100 --seed 9 --json " + REQUESTS;
    JsonNode alone = run("simulate" + sweep).json();
    JsonNode network = run("network --topology line:1" + sweep).json();
    assertThat(network).hasSize(4);
    for (int i = 0; i < alone.size(); i++) {
      for (String field :
          "policy entries requests hits hit_ratio ghost_hits hand_moves".split(" ")) {
        assertThat(network.get(i).required(field)).isEqualTo(alone.get(i).required(field));
      }
    }
  }

  @Test
  void printsNetworksLevelsAndRoutersInEveryFormat() {
    String command =
        "network --topology tree:3 --entries 20 --placement edge,betweenness " + REQUESTS;
    JsonNode edge = run(command + " --json").json().get(0);
    assertThat(edge.get("levels")).hasSize(3);
    assertThat(edge.get("routers")).hasSize(7);
    assertThat(edge.at("/routers/0/hit_ratio").isNull()).isTrue();
    assertThat(edge.at("/levels/0/hits")).isEqualTo(edge.get("hits"));
    assertThat(edge.at("/routers/0/requests")).isEqualTo(edge.get("server_load"));
    assertThat(run(command).out()).contains("mean_retrieval_ms", "lru/betweenness", "\nr7 ");
    assertThat(run(command + " --csv").out())
        .hasLineCount(3)
        .contains("\ntree:3,lru,20,edge,5000,");
    assertThat(run(command + " --csv --by level").out()).hasLineCount(1 + 2 * 3);
    assertThat(run(command + " --json --by router").json()).hasSize(2 * 7);
  }

  @Test
  void cosimReplaysASavedRouterToTheSameHits() {
    Path trace = folder.resolve("r2.ops");
    String cache = " --policy cush --entries 64 --json ";
    JsonNode router =
        run(
                "network --topology tree:3" + cache + REQUESTS + " --save-router r2 --save-trace",
                trace)
            .json()
            .at("/0/routers/1");
    JsonNode replay = run("cosim --stall 0.2" + cache + "--trace", trace).json().get(0);
    assertThat(replay.get("mismatches").asLong()).isZero();
    assertThat(replay.get("hits").asLong()).isPositive().isEqualTo(router.get("hits").asLong());
    assertThat(replay.get("requests").asLong())
        .isEqualTo(router.get("requests").asLong() + router.get("inserts").asLong());
  }

  @Test
  void theNamesOfRoutersStayText() throws IOException {
    Path graph =
        Files.writeString(
            folder.resolve("<i>.graphml"),
            "<graphml><graph><node id='=1+1'/><node id='&lt;b>%s'/>"
                + "<edge source='=1+1' target='&lt;b>%s'/></graph></graphml>");
    Path page = folder.resolve("page.html");
    Run run =
        run(
            "network --csv --by router --entries 5,9 " + REQUESTS,
            "--topology",
            graph,
            "--out",
            page);
    assertThat(run.out()).as(run.err()).contains(",'=1+1,", ",<b>%s,");
    assertThat(Files.readString(page))
        .contains("<svg", "&#60;b&#62;%s, level", "Hit ratio by size")
        .doesNotContain("<b>", "<i>", "NaN");
    run("network --topology", graph, "--out", graph).assertFails(2, "would be replaced");
  }

  @Test
  void badInputGetsOneClearLine() throws IOException {
    Path graph = folder.resolve("net.graphml");
    Files.writeString(graph, "<graphml><graph><node id='a'/><node id='b'/></graph></graphml>");
    run("network --topology", graph).assertFails(2, "disconnected", "'b'");
    Files.write(graph, new byte[] {'<', 'g', (byte) 0xff});
    run("network --topology", graph).assertFails(2, "line 1", "not well-formed");
    run("network").assertFails(2, "--topology is missing");
    String line = "network --topology line:8 ";
    run(line + "--placement nowhere").assertFails(2, "everywhere, edge and betweenness");
    run(line + "--clients r9").assertFails(2, "no router 'r9'", "'r1'", "2 more");
    run(line + "--policy lru,opt").assertFails(2, "opt must know");
    run(line + "--policy opc --workload video:chunk-bits=12").assertFails(2, "12 chunk bits");
    assertThat(run(line + "--policy opc " + REQUESTS).err()).contains("warning", "names no chunks");
    run(line + "--save-router r1").assertFails(2, "go together");
    Path trace = folder.resolve("saved.ops");
    String save = " --save-router r2 --save-trace";
    run(line + "--entries 1,2" + save, trace).assertFails(2, "one --policy");
    run(line + "--placement edge" + save, trace).assertFails(2, "has no cache");
    assertThat(trace).doesNotExist();
  }

  private static Run run(String words, Object... more) {
    return Run.of(Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray());
  }
}
