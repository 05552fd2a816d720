package org.clockhand.model.trace;

/** A stream that changes what another one gives, and closes it. */
abstract class ForwardingStream implements RequestStream {
  final RequestStream inner;

  ForwardingStream(RequestStream inner) {
    this.inner = inner;
  }

  @Override
  public void close() {
    inner.close();
  }
}
