package org.clockhand.cli.command;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import org.clockhand.cli.Run;
import org.clockhand.cli.output.Exit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code serve} refuses before it compiles. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeCommandTest {
  private static Run serve(String flags) {
    return Run.of((Object[]) ("serve --policy fifo --entries 8 " + flags).split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "--listen 0, --upstream is missing",
    "--listen 65536 --upstream 1, Give --listen a port up to 65535",
    "--listen 0 --upstream ::1:6364, as in 6363",
    "--listen 0 --upstream 0, is not one socket's address",
    "--listen 6364 --upstream :6364, its own upstream at 127.0.0.1:6364",
    "--listen 0 --upstream 1 --part engine, no option '--part'",
    "--listen 0 --upstream 1 --timeout 0, leaves no time",
    "--listen 0 --upstream 1 --mtu 100, Give --mtu 576",
    "--listen 0 --upstream 1 --packets a.pcap --replies a.pcap, named twice"
  })
  void badInputIsNamed(String flags, String message) {
    serve(flags).assertFails(Exit.BAD_INPUT, message);
  }

  @Test
  void soIsAPortInUse() throws IOException {
    try (var taken = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
      serve("--upstream 1 --listen " + taken.getLocalPort())
          .assertFails(Exit.BAD_INPUT, "127.0.0.1:" + taken.getLocalPort(), "a free port");
    }
  }
}
