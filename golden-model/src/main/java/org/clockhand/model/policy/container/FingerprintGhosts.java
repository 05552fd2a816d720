package org.clockhand.model.policy.container;

import org.clockhand.model.hash.IndexHasher;
import org.clockhand.model.spec.IndexShape;

/**
 * Ghosts that are known only by the signature that the key index keeps of them. A key is taken for
 * a ghost if just that one has its signature.
 */
final class FingerprintGhosts implements Ghosts {
  private final IndexHasher hash;
  private final KeyTable signatures;

  FingerprintGhosts(int entries, long seed) {
    hash = new IndexHasher(IndexShape.of(2 * entries, seed).hash());
    signatures = new KeyTable(entries);
  }

  @Override
  public int find(long key) {
    int number = signatures.find(hash.signatureOf(key));
    return number == KeyTable.ABSENT || signatures.hasTwin(number) ? KeyTable.ABSENT : number;
  }

  @Override
  public int add(long key) {
    return signatures.add(hash.signatureOf(key));
  }

  @Override
  public void remove(int number) {
    signatures.remove(number);
  }

  /** Its signature, as the key is not known. */
  @Override
  public long key(int number) {
    return signatures.key(number);
  }

  @Override
  public int size() {
    return signatures.size();
  }
}
