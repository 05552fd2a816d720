package org.clockhand.cli.output;

import static org.clockhand.model.io.Text.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.clockhand.model.io.WholeFile;
import org.jspecify.annotations.Nullable;

/** Results as the JUnit XML that CI servers read. */
public final class JunitReport {
  /** An error until it is told otherwise, so that a run which dies never reads as a pass. */
  public static final class Case {
    private final String name;
    private @Nullable String element = "error";
    private String text = "The run did not finish.";
    private long started;
    private long nanos;

    private Case(String name) {
      this.name = name;
    }

    public void start() {
      started = System.nanoTime();
    }

    public void pass() {
      end(null, "");
    }

    public void fail(String report) {
      end("failure", report);
    }

    public void error(String message) {
      end("error", message);
    }

    private void end(@Nullable String kind, String details) {
      nanos = System.nanoTime() - started;
      element = kind;
      text = details;
    }
  }

  private final String suite;
  private final List<Case> cases;
  private final @Nullable Path file;

  /** Replaces an earlier run's file at once, which also finds out now if it cannot be written. */
  public JunitReport(String suite, List<String> names, @Nullable Path file) {
    this.suite = suite;
    this.cases = names.stream().map(Case::new).toList();
    this.file = file;
    boolean pipeOrDevice =
        file != null
            && Files.exists(file)
            && !Files.isRegularFile(file)
            && !Files.isDirectory(file);
    if (!pipeOrDevice) {
      write();
    }
  }

  public Case testCase(int index) {
    return cases.get(index);
  }

  /** Does nothing if no file was asked for. */
  public void write() {
    if (file != null) {
      WholeFile.write(file, this::writeTo);
    }
  }

  private void writeTo(OutputStream out) throws IOException {
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", suite);
      xml.writeAttribute("tests", Integer.toString(cases.size()));
      xml.writeAttribute("failures", count("failure"));
      xml.writeAttribute("errors", count("error"));
      xml.writeAttribute("time", seconds(cases.stream().mapToLong(test -> test.nanos).sum()));
      for (Case test : cases) {
        xml.writeCharacters("\n  ");
        writeCase(xml, test);
      }
      xml.writeCharacters("\n");
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void writeCase(XMLStreamWriter xml, Case test) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", suite);
    xml.writeAttribute("name", Console.printable(test.name));
    xml.writeAttribute("time", seconds(test.nanos));
    if (test.element != null) {
      // XML has no way to hold most control characters.
      List<String> lines = test.text.lines().map(Console::printable).toList();
      xml.writeStartElement(test.element);
      xml.writeAttribute("message", lines.isEmpty() ? "" : lines.get(0));
      xml.writeCharacters(String.join("\n", lines));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private String count(String element) {
    return Long.toString(cases.stream().filter(test -> element.equals(test.element)).count());
  }

  private static String seconds(long nanos) {
    return format("%.3f", nanos / 1e9);
  }
}
