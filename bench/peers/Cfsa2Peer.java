// Prints the size of STEM.sorted as Morfologik's CFSA2, and its nanoseconds a lookup of STEM.hits.
// Usage: java -cp JARS Cfsa2Peer.java STEM

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import morfologik.fsa.FSA;
import morfologik.fsa.FSATraversal;
import morfologik.fsa.MatchResult;
import morfologik.fsa.builders.CFSA2Serializer;
import morfologik.fsa.builders.FSABuilder;

public class Cfsa2Peer {
  static byte[][] lines(String path) throws IOException {
    String text = Files.readString(Path.of(path), StandardCharsets.ISO_8859_1);
    return Arrays.stream(text.split("\n"))
        .map(line -> line.getBytes(StandardCharsets.ISO_8859_1))
        .toArray(byte[][]::new);
  }

  public static void main(String[] arguments) throws IOException {
    FSA built = FSABuilder.build(lines(arguments[0] + ".sorted"));
    byte[] file = new CFSA2Serializer().serialize(built, new ByteArrayOutputStream()).toByteArray();
    FSA automaton = FSA.read(new ByteArrayInputStream(file));
    FSATraversal traversal = new FSATraversal(automaton);
    MatchResult result = new MatchResult();
    byte[][] hits = lines(arguments[0] + ".hits");
    // The best round, so that warming up does not count.
    long best = Long.MAX_VALUE;
    for (int round = 0; round < 5; ++round) {
      long start = System.nanoTime();
      for (byte[] word : hits) {
        traversal.match(result, word, 0, word.length, automaton.getRootNode());
        if (result.kind != MatchResult.EXACT_MATCH) throw new IllegalStateException("wrong answer");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.println(file.length + " " + (double) best / hits.length);
  }
}
