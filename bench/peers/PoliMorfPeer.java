import java.io.BufferedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import morfologik.stemming.DictionaryLookup;
import morfologik.stemming.WordData;
import morfologik.stemming.polish.PolishStemmer;

/**
 * Writes Morfologik's PoliMorf as a table, and a sample of its forms. Prints the dictionary's bytes,
 * the least nanoseconds to get a form's lemmas and tags, and the number of the sample's readings.
 */
public class PoliMorfPeer {
  public static void main(String[] arguments) throws Exception {
    DictionaryLookup lookup = new DictionaryLookup(new PolishStemmer().getDictionary());
    List<String> forms = new ArrayList<>();
    try (BufferedWriter table = Files.newBufferedWriter(Path.of(arguments[0]))) {
      for (WordData row : lookup) {
        String form = row.getWord().toString();
        table.write(form + "\t" + row.getStem() + "\t" + row.getTag() + "\n");
        forms.add(form);
      }
    }
    Random random = new Random(1);
    List<String> sample = new ArrayList<>();
    for (int i = 0; i < 300_000; i++) {
      // A copy lies next to the other queries in memory, as minlex's do.
      sample.add(new String(forms.get(random.nextInt(forms.size())).toCharArray()));
    }
    forms = null;
    Files.write(Path.of(arguments[1]), sample);

    double least = Double.MAX_VALUE;
    long readings = 0;
    for (int round = 0; round < 10; round++) {
      readings = 0;
      long start = System.nanoTime();
      for (String form : sample) {
        for (WordData reading : lookup.lookup(form)) {
          readings += reading.getStem().length() + reading.getTag().length() > 0 ? 1 : 0;
        }
      }
      least = Math.min(least, (System.nanoTime() - start) / (double) sample.size());
    }
    int bytes = PolishStemmer.class.getResourceAsStream("polish.dict").readAllBytes().length;
    System.out.println(bytes + " " + least + " " + readings);
  }
}
