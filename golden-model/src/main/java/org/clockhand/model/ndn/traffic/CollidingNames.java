package org.clockhand.model.ndn.traffic;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.clockhand.model.tlv.Tlv;

/**
 * Names of equal length whose SipHash-2-4 is equal, or nearly so. Each pair took a search of about
 * 2^32 hashes, and holds under one key only.
 */
final class CollidingNames {
  /** The values of two Name elements, which are not compared by {@code equals}. */
  @SuppressWarnings("ArrayRecordComponent")
  record Pair(byte[] first, byte[] second) {}

  private static final String KEY = "157c4a7fb979379e4febd4273daeb2c2";
  private static final int SHORT = 10;

  /** Three beats of the widest stream. */
  private static final int LONG = 160;

  /** All 64 bits are equal. The long names differ in their first, a middle, or their last beat. */
  static final List<Pair> EQUAL =
      List.of(
          pair(SHORT, 2, "3fb63a681f83da38 1b82f94c03240246"),
          pair(LONG, 2, "4074b7dc00ab2fec 609dd6605535d512"),
          pair(LONG, 88, "7887dd51453644f0 f69de9721d2af9e9"),
          pair(LONG, 152, "aa7d02d277add2a1 4a1d8ec84612cb07"));

  static final Pair EQUAL_UNDER_INVERSE_KEY = pair(SHORT, 2, "75c4d82fef3ac1b6 d2d58c20659c241d");

  /** The hashes of the pair at index n differ in bit n alone. */
  static final List<Pair> ONE_BIT_APART =
      Pattern.compile(", |\n")
          .splitAsStream(
              """
      004b9e605a643259 00b79284e5b7506f, 001066d9b0fc2ee1 00300ff32d88fbd0
      000515f6449f484b 007478b34e9be715, 00596c75213a3532 005329422c864b2b
      001e87425b170674 00e172a5bf81aff1, 00e4f0300a2c12a5 0008efc376bf5eb3
      004b418d84aec7bb 0081bd362a1d899c, 0063d3689b0e5f9c 00ea0de7e1a79a10
      eb009ee6b2842a6a 3b003d045f395112, 460060e866f71257 f60009df59775cae
      f9000f7ac72a16a8 ce003c8a998ce75b, b000293ddb3ff9d6 0e00c06ea416a699
      5000c82d2cd25995 51000aa9010c4489, 6300bc054ec55232 5100b63d447b1be3
      b6002a2b5d5cf710 f700eb449d1481bf, c400f44073fa082c d20084bd7f41b3a2
      26f6002766783072 faa400c72bbe3d3a, 7a89001f04e5187c c065005e1fd9ee22
      d76f007e8dc87648 99cd00f3dc98c7ff, 1b5d0036e8674438 0f1400d1dfe48bbb
      f4050097256080ba 2592006a4daa4038, c0040019b9ffb204 b5e9000e4cb059f6
      c3d8007f8d30c227 645b000469379010, 76810068d0258990 b1e500da6de8277f
      4c3c86000c929f3f aa809b00acc835f7, cfc0b700467b9ed7 2b6dee00848dae93
      890d3600bf9553f5 587f57006cead9c7, c8b3f70065cb1dd3 a64ed7004915dde8
      a39b660068e3b233 999526005a2c42fb, 42b82400f7f4a8a6 510d48006e66a3a0
      f0130800fc09bb31 44be7100f6127373, a6d6b80026e259e5 f9950e00f9491f7c
      0fe5e0c000b041ff 5eb7d90b007f721f, 3e04ef0200cf61d5 eed81389004d6e7d
      2c683c67001e67e0 793f0ceb008629d8, e76486c2000d2dcd 61d1b67000d83fea
      2738e2c0003607a8 86d4868c00d1ee19, 5e8efa310039d7f8 0959027b00ac4be1
      13f9457400cdcc45 6f7dc0ed00a7589f, a816f84c000850e6 6360bea900c28e7f
      8c7587165f00dd17 b3d57a7a9a00f6ba, 6c3fe27ee000fdbb 58ac466db6008371
      6cad99c8c9001835 2da4262db300b1d2, bf5c2c65c6000c2c 07cdb103bc0030cf
      3e468a669d00ac07 8764844b7600ebda, c10f2d5c43005c57 c7d389561900c5d0
      c7748d35a20085bf 1e986415ff007760, 52a611cd4f00498d c5f2ada0ba0020ce
      1d1d7f9e7e4d003f a3ab721e7c4000ec, ddd5f9906787002b 06118969918c00e5
      9a94fed53938005d 99ebe412e04000e4, 4d34a6edc01c0063 920c0db240940088
      a37bc1349684008c 9ff26095838c001d, 4f8ca277f27800de 65ae17d530fc009f
      818eb990eb8d00f6 ea3ae8a845b20012, 36d7006a3d5c008d 28aa9ccf037000f8
      e491352af5785d00 78ce7ceddf0cb500, aa7ced664be40a00 d9b67cc411c74e00
      c09c085f52b4d000 f117fdc11dacfe00, 873d36693b731d00 e7e2940cbb36f000
      4aa3f42494f0cf00 113c81af26f1a700, bc1f78db75740b00 4be11b4c649d4100
      55aef1707f421300 2e37a10edef86700, c1bbfe2447484700 456ca5bf0410f900
      """)
          .map(both -> pair(SHORT, 2, both))
          .toList();

  private CollidingNames() {}

  static byte[] key() {
    return HexFormat.of().parseHex(KEY);
  }

  static byte[] inverseKey() {
    byte[] key = key();
    for (int i = 0; i < key.length; i++) {
      key[i] = (byte) ~key[i];
    }
    return key;
  }

  /** Two names of one component, which are all x but for these bytes from this offset on. */
  private static Pair pair(int length, int offset, String both) {
    String[] each = both.split(" ", -1);
    return new Pair(name(length, offset, each[0]), name(length, offset, each[1]));
  }

  private static byte[] name(int length, int offset, String hex) {
    byte[] filler = new byte[Elements.valueBytes(length)];
    Arrays.fill(filler, (byte) 'x');
    byte[] name = Tlv.element(Tlv.GENERIC_COMPONENT, filler);
    System.arraycopy(HexFormat.of().parseHex(hex), 0, name, offset, Long.BYTES);
    return name;
  }
}
