package org.scminlp.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.internal.file.nl.BinaryNl;
import org.scminlp.internal.stored.FileLimits;

/** What holds for both readers. */
class FormatsTest extends FileFixture {
  private static final int CHAIN = 30_000;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void encodingMarkLineEndsAndGzipChangeNothing(String encoding) throws IOException {
    for (String text : List.of(NL, OSIL)) {
      for (String start : List.of("", "\ufeff", "\n")) {
        for (String lineEnd : List.of("\n", "\r\n", "\r", " \n\n")) {
          byte[] bytes = (start + text).replace("\n", lineEnd).getBytes(Charset.forName(encoding));
          assertThat(describe(read(bytes))).isEqualTo(describe(sample()));
          assertThat(describe(read(gzip(bytes)))).isEqualTo(describe(sample()));
        }
      }
    }
  }

  @Test
  void followsADeclaredEncoding() throws IOException {
    String text = OSIL.replace("UTF-8", "ISO-8859-7").replace("lb=\"-1\"", "name='λ' lb='-1'");
    assertThat(names(read(text.getBytes(Charset.forName("ISO-8859-7"))))).startsWith("λ");
    assertRefused(OSIL.replace("UTF-8", "klingon"), "line 1", "klingon");
  }

  @Test
  void aStrayByteLeavesTheOtherLettersAlone() throws IOException {
    String text = OSIL.replace("lb=\"-1\"", "name='λ@' lb='-1'");
    byte[] bytes = text.getBytes(UTF_8);
    bytes[text.indexOf('@') + 1] = (byte) 0xe9;
    assertThat(names(read(bytes))).startsWith("λé");
  }

  @Test
  void chainsOfSumsAreNotNesting() throws IOException {
    String left = "o1,".repeat(CHAIN) + "v0" + ",o41,v1".repeat(CHAIN);
    String right = "o0,v0,o16,o16,".repeat(CHAIN) + "v1";
    String xml = "<minus>".repeat(CHAIN) + "<E/>" + "<variable idx='0'/></minus>".repeat(CHAIN);
    assertThat(objective(read(nl(0, "O0 0," + left)), 1, Math.PI / 2)).isEqualTo(1 - CHAIN);
    assertThat(objective(read(nl(0, "O0 0," + right)), 1, 7)).isEqualTo(CHAIN + 7);
    assertThat(objective(read(osil(xml)), 1, 0)).isEqualTo(Math.E - CHAIN);
    assertThat(objective(read(nl(0, "O0 0,o12," + CHAIN + ",v0".repeat(CHAIN))), 3, 0))
        .isEqualTo(3);
  }

  @Test
  void aChainOfDefinedVariablesIsNotExpandedAtEachLink() throws IOException {
    var segments = new StringBuilder();
    for (int v = 2; v < CHAIN + 2; v++) {
      segments.append("V" + v + " 0 0,o0,v" + (v - 1) + ",o46,v0,");
    }
    assertThat(objective(read(nl(CHAIN, segments + "O0 0,v" + (CHAIN + 1))), 0, 7))
        .isEqualTo(CHAIN + 7);
  }

  @Test
  void refusesWhatIsPastTheLimits() throws IOException {
    assertThat(objective(read(nl(0, "O0 0," + "o41,".repeat(500) + "v0")), 0, 0)).isZero();
    assertRefused(nl(0, "O0 0," + "o41,".repeat(CHAIN) + "v0"), "nested more than 500");
    assertRefused(
        osil("<sin>".repeat(CHAIN) + "<variable idx='0'/>" + "</sin>".repeat(CHAIN)),
        "line 2",
        "nested more than 500");
    String uses = ",o41,v2".repeat(10_000);
    assertRefused(
        nl(1, "V2 0 0,o54,10000" + uses.replace("v2", "v0") + ",O0 0,o54,10000" + uses),
        "line 11",
        "expand to more than");
    try (var sparse = new RandomAccessFile(file().toFile(), "rw")) {
      sparse.setLength(FileLimits.BYTES + 1L);
    }
    assertThatThrownBy(() -> ModelFiles.read(file())).hasMessageContaining("limit of 1 GiB");
  }

  @Test
  void saysWhatAFileIsNot() {
    assertRefused(" \n", "empty");
    assertRefused("NAME \u001b[2J\nROWS", "\"NAME ?[2J\"", "Give an AMPL .nl or an OSiL file");
    assertThatThrownBy(() -> ModelFiles.read(folder.resolve("no")))
        .isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> ModelFiles.read(folder))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(folder.toString());
  }

  @Test
  void noTruncatedFileIsTakenForAModel() throws IOException {
    for (byte[] whole : samples()) {
      for (int length = 0; length < whole.length; length++) {
        byte[] part = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> read(part), "the first %d bytes", length)
            .isInstanceOf(ModelException.class)
            .hasMessageMatching(clearMessage());
      }
    }
  }

  @Test
  void aMutatedFileEndsInAModelOrAClearError() throws IOException {
    var random = new SplittableRandom(1);
    for (byte[] original : samples().subList(0, 3)) {
      int refused = 0;
      int trials = 600;
      for (int trial = 0; trial < trials; trial++) {
        try {
          assertThat(read(mutate(original, random)).variables()).hasSizeLessThan(10);
        } catch (ModelException e) {
          assertThat(e).hasMessageMatching(clearMessage());
          refused++;
        }
      }
      assertThat(refused).isStrictlyBetween(trials / 4, trials);
    }
  }

  private static List<byte[]> samples() throws IOException {
    return List.of(
        NL.getBytes(UTF_8),
        BinaryNl.sample(ByteOrder.LITTLE_ENDIAN),
        OSIL.strip().getBytes(UTF_8),
        gzip(NL.getBytes(UTF_8)));
  }

  private String clearMessage() {
    return "\\Q" + file() + "\\E, (line|byte) \\d+: \\P{Cc}{20,}\\.";
  }

  /** Overwrites a byte, or replaces a stretch by a copy of another, which may be empty. */
  private static byte[] mutate(byte[] original, SplittableRandom random) {
    int at = random.nextInt(original.length);
    if (random.nextBoolean()) {
      byte[] copy = original.clone();
      copy[at] = (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
      return copy;
    }
    int removed = Math.min(random.nextInt(8), original.length - at);
    int inserted = random.nextInt(8);
    byte[] copy = Arrays.copyOf(original, original.length - removed + inserted);
    System.arraycopy(original, random.nextInt(original.length - inserted), copy, at, inserted);
    System.arraycopy(original, at + removed, copy, at + inserted, original.length - at - removed);
    return copy;
  }

  @Test
  void aStreamIsWrittenAndReadAndLeftOpen() throws IOException {
    var model = new Model();
    model.add("caf\u00e9", model.integer("n", 0, 9).sin().le(0.5));
    var out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            throw new AssertionError("closed");
          }
        };
    ModelFiles.write(model, out);
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      out.writeTo(gzip);
    }
    for (byte[] bytes : List.of(out.toByteArray(), packed.toByteArray())) {
      assertThat(ModelFiles.read(new ByteArrayInputStream(bytes))).hasToString(model.toString());
    }
    assertThatThrownBy(() -> ModelFiles.read(new ByteArrayInputStream(out.toByteArray(), 0, 200)))
        .hasMessageStartingWith("The stream, line ");
  }
}
