package org.clockhand.model.trace;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Hashes keys that are too wide into fewer bits, and warns once for all passes over a source. */
final class KeyFolder {
  private final String sourceName;
  private final int keyBits;
  private final Consumer<String> warn;
  private final AtomicBoolean warned = new AtomicBoolean();

  KeyFolder(String sourceName, int keyBits, Consumer<String> warn) {
    this.sourceName = sourceName;
    this.keyBits = keyBits;
    this.warn = warn;
  }

  RequestStream fold(RequestStream stream) {
    return new ForwardingStream(stream) {
      @Override
      public void append(RequestBatch batch, int count) {
        int from = batch.size();
        inner.append(batch, count);
        long[] keys = batch.keys();
        for (int i = from; i < batch.size(); i++) {
          if (keys[i] >>> keyBits != 0) {
            keys[i] = narrow(keys[i]);
          }
        }
      }
    };
  }

  private long narrow(long key) {
    if (!warned.get() && warned.compareAndSet(false, true)) {
      warn.accept(
          ("%s has keys wider than %d bits, the first being 0x%x. They are folded by a hash, so"
                  + " different keys may become one. Use more key bits to keep them apart.")
              .formatted(sourceName, keyBits, key));
    }
    return KeyHash.mix(key) >>> (Long.SIZE - keyBits);
  }
}
