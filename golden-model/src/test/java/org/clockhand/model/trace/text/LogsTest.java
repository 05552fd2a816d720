package org.clockhand.model.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Samples.assertAreTheRequests;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.QUIET;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.reading;
import static org.clockhand.model.trace.Traces.times;
import static org.clockhand.model.trace.Traces.warning;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogsTest {
  private static final String DATE = " [14/Nov/2023:23:13:20 +0100] ";
  private static final String WEB = "192.0.2.1 - -" + DATE;

  private static String squid(String result, String request) {
    return "1700000000.120     31 192.0.2.7 %s 2048 %s - HIER_NONE/- text/html\n"
        .formatted(result, request);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        WEB + "\"GET /{key} HTTP/1.{odd}\" 200 {row}",
        WEB + "\"HEAD /{key}\" 404 -",
        WEB + "\"GET /{key} HTTP/2.0\" 200 9 \"http://r/?\\\"{row}\\\"\" \"A/1.0 (X; key, y)\"",
        "2001:db8::{row} - ann lee" + DATE + "\"GET /a\\\"b{key} HTTP/1.1\" 304 0",
        "h{key}.example:80 " + WEB + "\"GET / HTTP/1.1\" 200 9"
      })
  void aWebLogsKeyIsItsUrl(String line) {
    assertAreTheRequests(keys(rows(line)));
    assertThat(times(rows(line), STRICT)).containsOnly(1_700_000_000);
  }

  @Test
  void whatIsNoRequestInAWebLogIsCounted() {
    String log =
        rows(WEB + "\"GET /{key} HTTP/1.1\" 200 9")
            + (WEB + "\"-\" 408 0\n")
            + (WEB + "\"CONNECT b:443 HTTP/1.1\" 200 0\n")
            + (WEB + "\"GET /6 HTTP/1.1\" 403 0 TCP_DENIED:HIER_NONE\n");
    assertAreTheRequests(keys(log, QUIET));
    assertThat(warning(log, STRICT))
        .contains("3 left out (malformed requests: 1, tunnels: 1, errors: 1)");
    assertRefused(log + WEB + "\"GET /", STRICT, "line 16");
  }

  @Test
  void squidsTunnelsAndErrorsAreLeftOutAndCounted() {
    String tunnel = squid("TCP_TUNNEL/200", "CONNECT b.example:443");
    String log =
        tunnel
            + squid("NONE_NONE/000", "- error:transaction-end-before-headers")
            + rows(squid("TCP_REFRESH_UNMODIFIED/304", "GET http://a/{key}").strip())
            + squid("TCP_MISS/200", "CONNECT b.example:443")
            + squid("TCP_DENIED/302", "GET http://a/6")
            + squid("TCP_MISS/503", "GET http://a/7")
            + squid("UDP_MISS/000", "ICP_QUERY http://a/8");
    assertAreTheRequests(keys(log, QUIET));
    assertThat(warning(log, STRICT)).contains("tunnels: 2, errors: 3, queries of other caches: 1");
    assertThat(reading(log.getBytes(UTF_8), QUIET).leftOut()).isEqualTo(6);
    assertRefused(tunnel, STRICT, "no requests", "tunnels: 1");
  }

  @Test
  void ndndumpsInterestsAreTheRequests() {
    String packet = "{time}.250000 IP 192.0.2.1 > 192.0.2.2, UDP, length 50, ";
    String dump =
        rows(
            packet
                + "INTEREST: /a/{key}?CanBePrefix&Nonce=a{row}\n"
                + packet
                + "DATA: /a/{key}\n"
                + packet
                + "NDNLPv2, NACK (NoRoute): /b?Nonce=01");
    assertThat(keys(dump, QUIET)).isEqualTo(keys(rows("/a/{key}")));
    assertThat(warning(dump, STRICT)).contains("Data: 12, other lines: 12");
    assertThat(times(dump, QUIET)).startsWith(1_700_000_000.25, 1_700_000_001.25);
  }
}
