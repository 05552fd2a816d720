package org.clockhand.model.trace.capture;

import org.clockhand.model.trace.RequestStream;
import org.clockhand.model.trace.binary.BinaryFormat;
import org.clockhand.model.trace.input.TraceInput;

/** A capture as a trace. */
public final class CaptureFormat implements BinaryFormat {
  @Override
  public Evidence evidence(TraceInput input) {
    return CapturedPackets.hasSignature(input.head()) ? Evidence.CONTENT : Evidence.NONE;
  }

  @Override
  public RequestStream read(TraceInput input) {
    return new CapturedInterests(input);
  }
}
