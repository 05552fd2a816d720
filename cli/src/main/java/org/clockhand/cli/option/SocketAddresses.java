package org.clockhand.cli.option;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.model.spec.InputException;

/** Reads the address of a socket. */
public final class SocketAddresses {
  private static final Pattern FORM = Pattern.compile("(?:(\\[.+]|[^:\\[\\]]*):)?([0-9]{1,5})");
  private static final int LAST_PORT = 65_535;

  private SocketAddresses() {}

  /** With no host, it is on loopback. */
  public static InetSocketAddress parse(String flag, String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw new InputException(
          "'%s' is no address. Give %s a port up to %d, as in 6363, 127.0.0.1:6363 or [::1]:6363."
              .formatted(text, flag, LAST_PORT));
    }
    String host = parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1);
    try {
      return new InetSocketAddress(InetAddress.getByName(host), Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException e) {
      throw new InputException(
          "Cannot find the host '%s'. Give %s its IP address.".formatted(host, flag), e);
    }
  }
}
