package org.clockhand.model.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.clockhand.model.io.WholeFile;
import org.clockhand.model.ndn.Packet;
import org.clockhand.model.ndn.capture.CaptureBytes;
import org.clockhand.model.ndn.capture.Frames;
import org.clockhand.model.ndn.node.NodeModel;
import org.clockhand.model.ndn.store.MemoryFaults;
import org.clockhand.model.ndn.traffic.NodeEvent;
import org.clockhand.model.ndn.traffic.Traffic;
import org.clockhand.model.sim.Simulation;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.NodeShape;
import org.clockhand.model.spec.Option;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.tlv.NameUri;
import org.clockhand.model.tlv.Tlv;
import org.clockhand.model.trace.archive.Compression;
import org.clockhand.model.workload.WorkloadKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged input gives a result or a clear error. {@code make fuzz} runs many more cases. */
class FuzzTest {
  private static final int CASES = Integer.getInteger("clockhand.fuzzCases", 3000);
  private static final long SEED = Long.getLong("clockhand.fuzzSeed", 1);
  private static final Duration HANG = Duration.ofSeconds(30);

  private static final List<String> TRACES =
      List.of(
          "1\n22\n0x333\n-4\n18446744073709551615\n",
          "key\na\nb\na\n",
          "/v/seg=1\nndn:/v/%00%01/\n/%2F\n",
          "#clockhand-ops 1\nlookup 1\ninsert /a\n",
          "#clockhand-ops 2\naccess 1\nremove 1\n",
          "Report\ntime,key,size\n1,\"a,\"\"b\",3\n2.5,7,3\n3,8,3\n",
          "#time;object;chunk\n1;2;3\n2;/a;0\n",
          "relative_unix\thashed_path_query\n1\t-7\n2\t9\n",
          "1,k,1,1,1,get,0\n2,k,1,1,1,set,0\n",
          "1.5 9 c TCP_MISS/200 5 GET http://a/b - D/- t\n",
          "l 0x1f 3\ns 0x20 1\n",
          "c - - [03/Mar/2025:10:00:00 +0000] \"GET /a HTTP/1.1\" 200 9 \"-\" \"A (b; c)\"\n",
          "{\"time\": 1700000000000, \"key\": \"a\", \"r\": {\"offset\": [1], \"size\": 9}}\n",
          "1.5 IP a > b, UDP, INTEREST: ndn://r/8=v/50=%01?MustBeFresh&Nonce=1a\n2 IP, DATA: /v\n",
          "2 400190\n0 7fffe0a8\n",
          "1::7::4::978300000\n2::8::4::978300001\n1::7::4::978300002\n",
          "1.000000000000000000e+00\n2.500000000000000000e+01\n",
          "time,object,offset,size\n2025-03-31 10:00:00,a,4000,200\n2025-03-31T10:00:01Z,b,0,1,x\n",
          "[\n{\"time\": 20160201000055, \"key\": [1, \"/a/\", []]},\n{\"key\": \"/a\", \"t\": 1}\n]\n",
          "url,offset,size\n/a,-1,9\n/a/,8,1\n/a/seg=1,0,1\n",
          "7 2 0 1\n3 1 0 2\n9 9 9 9\n");
  private static final List<String> SCRAPS =
      List.of(
          "\n",
          "\r",
          "\"",
          "\"\"",
          ",",
          ";",
          "\t",
          " ",
          "|",
          "#",
          "*",
          "%",
          "%00",
          "/",
          "-",
          "+",
          ":",
          "=",
          "0",
          "0x",
          ".0",
          "1E+9",
          "key",
          "chunk",
          "time",
          "seg=",
          "\0",
          "\ufeff",
          "\u00a0",
          "\u001a",
          "\u0663",
          "\u2003",
          "99999999999999999999",
          "\n\n",
          ",,\n",
          "NaN",
          "{",
          "}",
          "[",
          "\\",
          "?",
          "::",
          "50=");

  /** An Interest and a Data in LpPackets, and a bare Interest with lengths of every width. */
  private static final List<byte[]> PACKETS =
      List.of(
          Frames.hex("641d 520100 530101 6202abcd 5011 050f 0706 080176 320107 2100 1200 220109"),
          Frames.hex(
              "6423 fd033405fd03350101 5018 0616 0703080176 1404190203e8 1502abcd 16031b0100 1700"),
          Frames.hex("05ff000000000000000c 07fe00000006 08fd00020001"));

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static byte[] damage(Random random, byte[] whole, int edits) {
    byte[] bytes = whole;
    for (int i = 0; i < edits; i++) {
      int from = random.nextInt(bytes.length + 1);
      int to = Math.min(bytes.length, from + random.nextInt(random.nextInt(8) == 0 ? 100 : 3));
      byte[] scrap =
          switch (random.nextInt(8)) {
            case 0 -> new byte[] {(byte) random.nextInt()};
            case 1 -> new byte[0];
            case 2 -> Arrays.copyOfRange(bytes, random.nextInt(from + 1), to);
            default -> pick(random, SCRAPS).getBytes(UTF_8);
          };
      byte[] rest = Arrays.copyOfRange(bytes, to, bytes.length);
      bytes = ArrayUtils.addAll(ArrayUtils.addAll(Arrays.copyOf(bytes, from), scrap), rest);
    }
    return bytes;
  }

  private static void fuzz(int cases, Consumer<Random> attempt) {
    var random = new Random(SEED);
    int refused = 0;
    for (int i = 0; i < cases; i++) {
      try {
        assertTimeoutPreemptively(HANG, () -> attempt.accept(random));
      } catch (InputException e) {
        assertThat(e.getMessage()).endsWith(".").doesNotContain("Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("Case %d of seed %d: %s".formatted(i, SEED, e), e);
      }
    }
    assertThat(refused).as("both outcomes are reached").isBetween(cases / 10, cases * 9 / 10);
  }

  private static TraceOptions options(Random random) {
    List<String> columns = List.of("0", "1", "2", "3", "key", "time", "", "1,2", "r.size");
    TraceOptions options = TraceOptions.DETECT.withWarnings(message -> {});
    if (random.nextInt(4) == 0) {
      options = options.withFormat(pick(random, List.of(TraceFormat.values())).toString());
    }
    options = random.nextInt(5) == 0 ? options.withKeyColumn(pick(random, columns)) : options;
    options = random.nextInt(12) == 0 ? options.withChunkColumn(pick(random, columns)) : options;
    options = random.nextInt(12) == 0 ? options.withTimeColumn(pick(random, columns)) : options;
    options = random.nextInt(20) == 0 ? options.withTimeUnit("ms") : options;
    if (options.chunkColumn() == null && random.nextInt(10) == 0) {
      options =
          options.withByteRanges(
              pick(random, columns), pick(random, columns), 1 + random.nextInt(5000));
    }
    if (options.chunkBytes() != null && random.nextBoolean()) {
      options =
          options.with(pick(random, List.of(TraceFlag.OFFSET_UNIT, TraceFlag.SIZE_UNIT)), "512");
    }
    options = random.nextInt(12) == 0 ? options.withWhere(pick(random, columns) + "=1") : options;
    options =
        random.nextInt(20) == 0 ? options.with(TraceFlag.SEPARATOR, pick(random, SCRAPS)) : options;
    options = random.nextInt(20) == 0 ? options.with(TraceFlag.NAMES, "web") : options;
    return random.nextInt(8) == 0 ? options.withChunkBits(random.nextInt(33)) : options;
  }

  private static void read(Source source, Random random) {
    var batch = new RequestBatch(1 + random.nextInt(50));
    if (random.nextBoolean()) {
      batch.withTimes().withSessions();
    }
    try (RequestStream stream = source.limit(2000).open()) {
      assertThat(stream.next(batch)).as("a source has a request").isTrue();
      while (stream.next(batch)) {
        stream.reading();
      }
    }
  }

  private static byte[] records() {
    var bytes = new ByteArrayOutputStream();
    try {
      TraceWriter.write(Source.workload("loop:requests=20"), TraceFormat.ORACLE_GENERAL, bytes);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return bytes.toByteArray();
  }

  @Test
  void traces() {
    List<byte[]> binaries =
        List.of(
            records(),
            Samples.records(27, 4, true),
            Samples.lcs(2, 12, Samples.records(28, 4, false)),
            Samples.lcs(3, 24, Samples.records(36, 8, true)));
    fuzz(
        CASES,
        random -> {
          String text = pick(random, TRACES).repeat(pick(random, List.of(1, 1, 2, 30)));
          byte[] bytes = text.getBytes(random.nextInt(10) == 0 ? UTF_16 : UTF_8);
          bytes =
              damage(
                  random,
                  random.nextInt(10) == 0 ? pick(random, binaries) : bytes,
                  random.nextInt(6));
          if (random.nextInt(12) == 0) {
            bytes =
                damage(
                    random,
                    Samples.archive(pick(random, List.of("zip", "tar")), bytes, "t"),
                    random.nextInt(3));
          }
          if (random.nextInt(12) == 0) {
            Compression compression = pick(random, List.of(Compression.values()));
            bytes = damage(random, Traces.compress(compression, bytes), random.nextInt(3));
          }
          read(Traces.source(bytes, options(random)), random);
        });
  }

  /** Bytes are changed in place too, since a shift leaves little of a binary format to read. */
  private static byte[] damageBinary(Random random, byte[] whole) {
    byte[] bytes = whole.clone();
    for (int edits = random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int[] choices = {bytes[at] + 1, bytes[at] - 1, 0, 0xfd, 0xfe, 0xff, random.nextInt()};
      bytes[at] = (byte) choices[random.nextInt(choices.length)];
    }
    return damage(random, bytes, random.nextInt(5) / 4);
  }

  @Test
  void packets() {
    fuzz(
        CASES,
        random -> {
          byte[] frame = damageBinary(random, pick(random, PACKETS));
          Packet packet = Packet.parse(frame);
          if (packet instanceof Packet.Interest interest) {
            assertStandsAlone(frame, interest.start(), interest.end(), interest.name());
          } else if (packet instanceof Packet.Data data) {
            assertStandsAlone(frame, data.start(), data.end(), data.name());
          } else {
            throw new InputException("It is not understood.");
          }
        });
  }

  private static void assertStandsAlone(byte[] frame, int start, int end, byte[] name) {
    assertThat(end).isLessThanOrEqualTo(frame.length);
    assertThat(NameUri.of(name)).startsWith("/");
    assertThat(Packet.parse(Arrays.copyOfRange(frame, start, end)))
        .extracting("name", "start", "end")
        .containsExactly(name, 0, end - start);
  }

  private static List<byte[]> captures() {
    List<byte[]> frames = new ArrayList<>();
    for (byte[] packet : PACKETS) {
      byte[] datagram = Frames.udp(packet);
      frames.add(Frames.ethernet("8100 0005 8624", packet));
      frames.add(
          Frames.ethernet("86dd", Frames.ipv6(60, Frames.hex("1100 010400000000"), datagram)));
      frames.add(Frames.ethernet("0800", Frames.ipv4(Frames.vxlan(4789, frames.get(0)))));
      Frames.fragments(4, 1, 24, datagram).forEach(ip -> frames.add(Frames.ethernet("0800", ip)));
      Frames.fragments(6, 1, 24, datagram).forEach(ip -> frames.add(Frames.ethernet("86dd", ip)));
    }
    byte[] ip = Frames.ipv4(17, 1, 0, "01010100", Frames.udp(PACKETS.get(0)));
    byte[] ppp = Tlv.join(Frames.hex("0077 0077"), PACKETS.get(0));
    byte[] llc = Frames.snap(PACKETS.get(0));
    byte[] aggregate =
        Frames.wifi(
            "8808", 1, "8000 0000", Tlv.join(new byte[12], Tlv.integer(llc.length, 2), llc));
    byte[] radiotap = Tlv.join(Frames.hex("0000 1100 03000000 0000000000000000 20"), aggregate);
    CaptureBytes big = CaptureBytes.BIG;
    CaptureBytes little = CaptureBytes.LITTLE;
    return List.of(
        CaptureBytes.pcap(CaptureBytes.ETHERNET, frames),
        CaptureBytes.pcap(9, List.of(ppp, ppp)),
        CaptureBytes.pcap(105, List.of(Frames.wifi("0800", 1, "", llc))),
        CaptureBytes.pcap(127, List.of(radiotap, radiotap)),
        CaptureBytes.pcap(113, List.of(Tlv.join(new byte[14], Frames.hex("0800"), ip))),
        CaptureBytes.pcap(276, List.of(Tlv.join(Frames.hex("0800"), new byte[18], ip))),
        Tlv.join(
            big.section(),
            big.iface(
                CaptureBytes.ETHERNET, 0, big.option(9, (byte) 9), big.option(14, big.longs(1))),
            big.enhanced(0, 1, frames.get(0)),
            big.flagged(2, frames.get(0)),
            little.section(),
            little.iface(CaptureBytes.RAW_IP, 200),
            little.obsolete(0, 2, ip),
            little.block(3, little.ints(ip.length), ip)));
  }

  @Test
  void capturesAsTraces() {
    List<byte[]> captures = captures();
    fuzz(
        CASES,
        random -> {
          byte[] bytes = damageBinary(random, pick(random, captures));
          String direction = random.nextInt(8) == 0 ? "in" : null;
          read(Traces.source(bytes, Traces.QUIET.with(TraceFlag.DIRECTION, direction)), random);
        });
  }

  @Test
  void capturesInANode(@TempDir Path folder) {
    List<byte[]> captures = captures();
    EngineSpec spec = EngineSpec.of("clock", 2).withNode(NodeShape.DEFAULT.withReassemblies(2));
    fuzz(
        CASES / 5,
        random -> {
          byte[] bytes = damageBinary(random, pick(random, captures));
          Path file = folder.resolve("damaged.pcap");
          WholeFile.write(file, out -> out.write(bytes));
          Source capture = Source.file(file, Traces.QUIET);
          var node = new NodeModel(spec, new byte[16], MemoryFaults.NONE, 0);
          try (var events = Traffic.of(capture).openForNode(spec, 1)) {
            for (var next = events.next(false); next.isPresent(); next = events.next(false)) {
              var arrival = (NodeEvent.Arrival) next.get();
              assertThat(node.accept(arrival.side(), arrival.frame()).counted()).isNotEmpty();
            }
          }
        });
  }

  private static String value(Random random, Option option) {
    if (option instanceof Option.Whole whole) {
      return pick(random, List.of(whole.min(), whole.min() + 1, whole.max(), 3L)).toString();
    }
    if (option instanceof Option.Real real) {
      return pick(random, List.of(real.min(), real.max(), 0.5)).toString();
    }
    return option instanceof Option.Choice choice ? pick(random, choice.words()) : "";
  }

  /** Options at the ends of their ranges, now and then mistyped. */
  private static String spec(Random random, String name, List<Option> options) {
    var text = new StringBuilder(name);
    for (Option option : options) {
      if (random.nextInt(3) == 0) {
        text.append(':').append(option.name()).append('=').append(value(random, option));
      }
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    return new String(damage(random, bytes, random.nextInt(3) / 2), UTF_8);
  }

  private static String phase(Random random) {
    WorkloadKind kind = pick(random, WorkloadKind.all());
    return spec(random, kind.name(), kind.options());
  }

  @Test
  void workloads() {
    fuzz(
        CASES / 10,
        random -> {
          String text = phase(random) + (random.nextInt(4) == 0 ? "+" + phase(random) : "");
          read(Source.workload(text), random);
        });
  }

  @Test
  void policies() {
    Source source = Source.workload("zipf:items=40:requests=200");
    fuzz(
        CASES / 5,
        random -> {
          PolicyKind kind = pick(random, PolicyKind.all());
          String text = spec(random, kind.name(), kind.options());
          assertThat(Simulation.run(text, 1 + random.nextInt(20), source).requests())
              .isEqualTo(200);
        });
  }
}
