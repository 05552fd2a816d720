package org.clockhand.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the one option that a node and a capture share. {@link PartOptions} holds it. */
public final class UdpPortOption {
  @Option(
      names = "--udp-port",
      paramLabel = "N",
      description =
          "NDN is on this UDP port: a node's (default: 6363), or a capture's beside 6363 and 56363.")
  @Nullable Integer port;
}
