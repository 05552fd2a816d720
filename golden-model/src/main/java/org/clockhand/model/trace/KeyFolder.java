package org.clockhand.model.trace;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.trace.key.KeyHash;
import org.jspecify.annotations.Nullable;

/** Hashes keys that are too wide into fewer bits. {@code warned} is shared by all passes. */
record KeyFolder(
    String sourceName, int keyBits, ChunkLayout kept, Consumer<String> warn, AtomicBoolean warned) {
  KeyFolder {
    if (keyBits <= kept.bits()) {
      throw new InputException(
          "Keys of %d bits leave none for the object beside %d chunk bits. Use more key bits, or fewer chunk bits."
              .formatted(keyBits, kept.bits()));
    }
  }

  RequestStream fold(RequestStream stream) {
    return new ForwardingStream(stream) {
      @Override
      public @Nullable ChunkLayout chunkLayout() {
        return kept.bits() > 0 ? kept : null;
      }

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
    long object = KeyHash.mix(kept.object(key)) >>> (Long.SIZE - keyBits + kept.bits());
    return kept.key(object, kept.chunk(key));
  }
}
