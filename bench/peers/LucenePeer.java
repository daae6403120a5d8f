// Finds the words of LIST within DISTANCE of each of QUERIES, with Lucene's FuzzyTermsEnum on an index
// in memory. Prints the microseconds for a query, the number of results, and the sum of their CRC-32s.
// Usage: java -cp JAR LucenePeer.java LIST (QUERIES DISTANCE)...

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;

public class LucenePeer {
  static Terms index(List<String> words) throws IOException {
    ByteBuffersDirectory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String word : words) {
        Document document = new Document();
        document.add(new StringField("word", word, Field.Store.NO));
        writer.addDocument(document);
      }
      writer.forceMerge(1);
    }
    return DirectoryReader.open(directory).leaves().get(0).reader().terms("word");
  }

  static void time(Terms terms, List<String> queries, int distance) throws IOException {
    // The best round, so that warming up does not count.
    long best = Long.MAX_VALUE;
    long count = 0;
    long sum = 0;
    for (int round = 0; round < 5; ++round) {
      count = sum = 0;
      long start = System.nanoTime();
      for (String query : queries) {
        FuzzyTermsEnum matches = new FuzzyTermsEnum(terms, new Term("word", query), distance, 0, true);
        for (BytesRef word = matches.next(); word != null; word = matches.next(), ++count) {
          CRC32 crc = new CRC32();
          crc.update(word.bytes, word.offset, word.length);
          sum += crc.getValue();
        }
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.println(best / 1e3 / queries.size() + " " + count + " " + sum);
  }

  public static void main(String[] arguments) throws IOException {
    Terms terms = index(Files.readAllLines(Path.of(arguments[0])));
    for (int i = 1; i < arguments.length; i += 2) {
      time(terms, Files.readAllLines(Path.of(arguments[i])), Integer.parseInt(arguments[i + 1]));
    }
  }
}
