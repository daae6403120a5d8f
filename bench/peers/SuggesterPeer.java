// Times Lucene's suggesters on the top 10 for each keystroke. ROWS has a name, a weight and the whole
// row on each line, after tabs. Prints the bytes of AnalyzingInfixSuggester's index, its microseconds
// for a line of CORRECT, and those of FuzzySuggester for a line of MISTYPED. Both have their fastest
// settings: one segment, no highlighting, one typo at most, and none in the first letter.
// Usage: java -cp JARS SuggesterPeer.java ROWS CORRECT MISTYPED

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.util.CharTokenizer;
import org.apache.lucene.search.suggest.InputIterator;
import org.apache.lucene.search.suggest.Lookup.LookupResult;
import org.apache.lucene.search.suggest.analyzing.AnalyzingInfixSuggester;
import org.apache.lucene.search.suggest.analyzing.FuzzySuggester;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

public class SuggesterPeer {
  interface Search {
    List<LookupResult> top(String query) throws IOException;
  }

  static class Words extends Analyzer {
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer words = CharTokenizer.fromTokenCharPredicate(Character::isLetterOrDigit);
      return new TokenStreamComponents(words, new ASCIIFoldingFilter(new LowerCaseFilter(words)));
    }
  }

  static class Rows implements InputIterator {
    final Iterator<String> lines;
    String[] cells;

    Rows(List<String> all) { lines = all.iterator(); }

    public BytesRef next() {
      if (!lines.hasNext()) return null;
      cells = lines.next().split("\t", 3);
      return new BytesRef(cells[0]);
    }

    public long weight() { return Long.parseLong(cells[1]); }
    public BytesRef payload() { return new BytesRef(cells[2]); }
    public boolean hasPayloads() { return true; }
    public Set<BytesRef> contexts() { return null; }
    public boolean hasContexts() { return false; }
  }

  static class Infix extends AnalyzingInfixSuggester {
    Infix(Directory directory) throws IOException {
      super(directory, new Words(), new Words(), DEFAULT_MIN_PREFIX_CHARS, false, true, false, false);
    }

    void mergeAll() throws IOException {
      writer.forceMerge(1);
      commit();
      refresh();
    }
  }

  // The best pass counts, of at least three that take five seconds together, so warming up does not.
  static double microseconds(Search search, List<String> queries) throws IOException {
    long best = Long.MAX_VALUE;
    long total = 0;
    long hits = 0;
    for (int pass = 0; pass < 3 || total < 5e9; ++pass) {
      long start = System.nanoTime();
      for (String query : queries) hits += search.top(query).size();
      long time = System.nanoTime() - start;
      best = Math.min(best, time);
      total += time;
    }
    if (hits == 0) throw new IllegalStateException("nothing was found");
    return best / 1e3 / queries.size();
  }

  public static void main(String[] arguments) throws IOException {
    List<String> rows = Files.readAllLines(Path.of(arguments[0]));
    Path folder = Files.createTempDirectory("suggester");
    try (Directory directory = new MMapDirectory(folder); Infix infix = new Infix(directory)) {
      infix.build(new Rows(rows));
      infix.mergeAll();
      long bytes = 0;
      for (String file : directory.listAll()) bytes += directory.fileLength(file);
      System.out.println(bytes);
      System.out.println(microseconds(
          query -> infix.lookup(query, 10, true, false), Files.readAllLines(Path.of(arguments[1]))));
    } finally {
      IOUtils.rm(folder);
    }
    FuzzySuggester fuzzy = new FuzzySuggester(new ByteBuffersDirectory(), "sorting", new Words());
    fuzzy.build(new Rows(rows));
    System.out.println(microseconds(
        query -> fuzzy.lookup(query, false, 10), Files.readAllLines(Path.of(arguments[2]))));
  }
}
