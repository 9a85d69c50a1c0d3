package io.quadrille.benchmarks.trial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The outcome of one trial, which passes from its JVM to the report through a file. */
public record Figures(Map<Line, Double> values, Map<Line, Answer> answers) {
  public Figures() {
    this(new EnumMap<>(Line.class), new EnumMap<>(Line.class));
  }

  public static Figures read(Path file) throws IOException {
    Figures figures = new Figures();
    for (String text : Files.readAllLines(file)) {
      String[] fields = text.split("\t", -1);
      Line line = Line.valueOf(fields[0]);
      figures.values.put(line, Double.valueOf(fields[1]));
      if (fields.length > 2) {
        figures.answers.put(line, new Answer(Long.parseLong(fields[2]), Long.parseLong(fields[3])));
      }
    }
    return figures;
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    values.forEach(
        (line, value) -> {
          Answer answer = answers.get(line);
          String rows = answer == null ? "" : "\t" + answer.rows() + "\t" + answer.digest();
          lines.add(line + "\t" + value + rows);
        });
    Files.write(file, lines);
  }
}
