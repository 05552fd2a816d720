package org.clockhand.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.clockhand.cli.ChildRun;
import org.clockhand.cli.Run;
import org.clockhand.cli.output.Exit;
import org.clockhand.model.ndn.LpFragment;
import org.clockhand.model.ndn.node.Carried;
import org.clockhand.model.tlv.Tlv;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A node between real sockets on loopback. All tests share one build of it. */
@Tag("slow")
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeTest {
  private static final String NODE = "--policy cush-plus --entries 4096 --seed 1";

  /** A beat that is full of one of these sets off a planted fault. */
  private static final byte SPOILS_A_BEAT = (byte) 0xe1;

  private static final byte SPOILS_THE_COUNTERS = (byte) 0xe2;

  private static final String FAULTS =
      """
      wire [63:0] right_beat;
      wire [31:0] right_value;
      reg spoiled;
      always @(posedge clk) spoiled <= !rst && (spoiled || (m_up_axis_tvalid && right_beat == {8{8'h%2$x}}));
      assign m_up_axis_tdata = right_beat ^ {63'b0, right_beat == {8{8'h%1$x}}};
      assign s_axil_rdata = right_value ^ {31'b0, spoiled && right_value > 1};
      """;

  @TempDir static Path rtl;

  @TempDir Path folder;

  private final DatagramSocket producer = open();
  private final DatagramSocket alice = open();
  private final DatagramSocket bob = open();

  ServeTest() throws IOException {}

  @BeforeAll
  static void generateWithFaults() throws IOException {
    Run.of(
            (Object[])
                ("generate --part node --top node --json --out " + rtl + " " + NODE).split(" "))
        .json();
    Path top = rtl.resolve("node.v");
    String sound = Files.readString(top);
    String faulty =
        sound
            .replace("(m_up_axis_tdata)", "(right_beat)")
            .replace("(s_axil_rdata)", "(right_value)")
            .replaceFirst(
                "(?m)^\\);$", "$0\n" + FAULTS.formatted(SPOILS_A_BEAT, SPOILS_THE_COUNTERS));
    assertThat(faulty).contains("(right_beat)", "(right_value)", "reg spoiled");
    Files.writeString(top, faulty);
  }

  @AfterEach
  void closeSockets() {
    List.of(producer, alice, bob).forEach(DatagramSocket::close);
  }

  @Test
  void ndntsFetchesAFileTwiceAndTheProducerIsAskedOnce() throws Exception {
    Run install = ChildRun.finish(new ProcessBuilder("../scripts/install-ndnts"));
    assertThat(install.exit()).as(install.err()).isZero();
    try (Serving serving = serve("")) {
      String ports =
          "--node %d --producer %d".formatted(serving.address().getPort(), producer.getLocalPort());
      producer.close();

      // With an MTU the producer sends NDNLPv2 fragments.
      for (String sizes : List.of("1000", "1000 --mtu 600", "8000", "8000 --mtu 1450")) {
        String line = "node ../build/ndnts/fetch-twice.mjs " + ports + " --segment-bytes " + sizes;
        Run fetches = ChildRun.finish(new ProcessBuilder(line.split(" ")));
        assertThat(fetches.exit()).as(fetches.out() + fetches.err()).isZero();
        assertThat(fetches.out())
            .containsPattern("First .* is right, and the producer got [1-9]")
            .containsPattern("Second .* is right, and the producer got 0 ");
      }

      JsonNode counters = serving.stop("TERM").json().get(0);
      assertThat(counters.get("hits").asLong()).isGreaterThanOrEqualTo(2 * (1_049 + 132));
      assertThat(counters.get("reassembled").asLong()).isGreaterThanOrEqualTo(1_049 + 2 * 131);
    }
  }

  @Test
  void eachConsumerGetsItsOwnAndTheCapturesHoldAll() throws Exception {
    Path packets = folder.resolve("packets.pcap");
    Path replies = folder.resolve("replies.pcap");
    byte[] small = data("small", 100);
    byte[] large = data("large", 8_000);
    byte[] huge = data("huge", 60_000);
    try (Serving serving = serve(" --packets " + packets + " --replies " + replies)) {
      InetSocketAddress node = serving.address();
      SocketAddress forAlice = passes(alice, node, interest("small"), producer);
      SocketAddress forBob = passes(bob, node, interest("large"), producer);

      passes(producer, forBob, large, bob);
      passes(producer, forAlice, small, alice);
      passes(producer, forBob, huge, bob);
      passes(alice, node, huge, producer);
      passes(bob, node, new byte[0], producer);
      passes(producer, forAlice, new byte[0], alice);

      send(bob, node, interest("small"));
      send(alice, node, interest("large"));
      assertThat(bytes(receive(bob))).isEqualTo(small);
      byte[][] pieces = new byte[6][];
      for (int i = 0; i < pieces.length; i++) {
        pieces[i] = LpFragment.parse(bytes(receive(alice))).orElseThrow().bytes();
      }
      assertThat(Tlv.join(pieces)).isEqualTo(large);

      JsonNode counters = serving.stop("INT").json().get(0);
      assertThat(List.of("down_frames", "up_frames", "hits", "stores", "reassembled", "mismatches"))
          .map(field -> counters.get(field).asInt())
          .containsExactly(6, 9, 2, 2, 1, 0);
    }
    List.of(producer, alice, bob).forEach(ServeTest::assertSilent);
    assertThat(payloads(packets)).hasSize(6 + 9).startsWith(interest("small"), interest("large"));
    assertThat(payloads(replies)).hasSize(1 + 6).startsWith(small);
  }

  @Test
  void aWrongByteStopsItAndIsNotSent() throws Exception {
    try (Serving serving = serve("")) {
      passes(alice, serving.address(), interest("a"), producer);
      send(alice, serving.address(), filled(SPOILS_A_BEAT));
      Run run = serving.end();

      assertThat(run.exit()).isEqualTo(Exit.CHECK_FAILED);
      assertThat(run.err())
          .contains(
              "Mismatch in cycle",
              "frame 2: beat",
              "on m_up_axis: tdata is",
              "#2 at ",
              "from down");
      assertThat(run.out()).contains("\"mismatches\":1");
      assertSilent(producer);
    }
  }

  @Test
  void aWrongCounterIsFoundAtTheEnd() throws Exception {
    try (Serving serving = serve("")) {
      passes(alice, serving.address(), interest("a"), producer);
      passes(alice, serving.address(), filled(SPOILS_THE_COUNTERS), producer);
      Run run = serving.stop("TERM");

      assertThat(run.exit()).isEqualTo(Exit.CHECK_FAILED);
      assertThat(run.err())
          .contains("DOWN_FRAMES", "0x00000003 in the hardware and 0x00000002 in the model");
    }
  }

  private Serving serve(String flags) throws IOException {
    return new Serving(
        folder, NODE + " --rtl " + rtl + " --upstream " + producer.getLocalPort() + flags);
  }

  /** Of each frame in a classic pcap, which must end with the last. */
  private static List<byte[]> payloads(Path capture) throws IOException {
    var file = ByteBuffer.wrap(Files.readAllBytes(capture)).order(ByteOrder.LITTLE_ENDIAN);
    List<byte[]> payloads = new ArrayList<>();
    for (file.position(24); file.hasRemaining(); ) {
      assertThat(Instant.ofEpochSecond(file.getInt()))
          .isBetween(Instant.now().minusSeconds(600), Instant.now());
      file.getInt();
      byte[] frame = new byte[file.getInt()];
      assertThat(file.getInt()).isEqualTo(frame.length);
      file.get(frame);
      Carried carried = Carried.read(frame).orElseThrow();
      assertThat(carried.checksumsRight()).isTrue();
      payloads.add(carried.payload());
    }
    return payloads;
  }

  private static byte[] interest(String name) {
    return Tlv.element(
        Tlv.INTEREST,
        Tlv.name(name),
        Tlv.element(Tlv.NONCE, new byte[Tlv.NONCE_BYTES]),
        Tlv.element(Tlv.INTEREST_LIFETIME, Tlv.integer(60_000)));
  }

  private static byte[] data(String name, int contentBytes) {
    byte[] content = new byte[contentBytes];
    new Random(1).nextBytes(content);
    return Tlv.element(
        Tlv.DATA,
        Tlv.name(name),
        Tlv.element(Tlv.CONTENT, content),
        Tlv.element(Tlv.SIGNATURE_INFO, Tlv.element(Tlv.SIGNATURE_TYPE, Tlv.integer(0))),
        Tlv.element(Tlv.SIGNATURE_VALUE, new byte[Tlv.DIGEST_BYTES]));
  }

  private static byte[] filled(byte value) {
    byte[] bytes = new byte[200];
    Arrays.fill(bytes, value);
    return bytes;
  }

  private static DatagramSocket open() throws IOException {
    var socket = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0));
    socket.setSoTimeout(60_000);
    return socket;
  }

  /** Returns the address from which it arrives. */
  private static SocketAddress passes(
      DatagramSocket from, SocketAddress to, byte[] bytes, DatagramSocket end) throws IOException {
    send(from, to, bytes);
    DatagramPacket arrived = receive(end);
    assertThat(bytes(arrived)).isEqualTo(bytes);
    return arrived.getSocketAddress();
  }

  private static void send(DatagramSocket from, SocketAddress to, byte[] bytes) throws IOException {
    from.send(new DatagramPacket(bytes, bytes.length, to));
  }

  private static DatagramPacket receive(DatagramSocket socket) throws IOException {
    var packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
    socket.receive(packet);
    return packet;
  }

  private static byte[] bytes(DatagramPacket packet) {
    return Arrays.copyOf(packet.getData(), packet.getLength());
  }

  private static void assertSilent(DatagramSocket socket) {
    assertThatThrownBy(
            () -> {
              socket.setSoTimeout(1);
              receive(socket);
            })
        .isInstanceOf(SocketTimeoutException.class);
  }
}
