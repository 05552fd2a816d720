package org.clockhand.model.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.Option;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads GraphML, and nothing but the file itself. JGraphT's importers are not used, because they
 * resolve external entities and cannot be told not to.
 */
final class GraphMl extends DefaultHandler2 {
  /** The routers that the file gives clients and servers. */
  record Roles(Set<Integer> clients, Set<Integer> servers) {}

  /** A key, a node or an edge, with its attributes and the values that it holds by key. */
  private record Item(int line, Map<String, String> attributes, Map<String, String> data) {}

  private static final Option DELAY = new Option.Real("delay", "", 0, Wiring.MAX_DELAY_MS, "");

  private final Path file;
  private final Wiring wiring;
  private final List<Item> keys = new ArrayList<>();
  private final List<Item> nodes = new ArrayList<>();
  private final List<Item> edges = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable Locator locator;
  private @Nullable Item item;
  private String dataKey = "";
  private int depth;
  private int dataDepth;
  private boolean hasGraph;

  private GraphMl(Path file, Wiring wiring) {
    this.file = file;
    this.wiring = wiring;
  }

  /** Adds the file's routers and links to {@code wiring}. */
  static Roles read(Path file, Wiring wiring) {
    var reader = new GraphMl(file, wiring);
    try (InputStream in = Files.newInputStream(file)) {
      reader.parser().parse(in, reader);
    } catch (SAXParseException e) {
      throw reader.error(
          e.getLineNumber(),
          "this is not well-formed XML. %s Repair it, or export it again as GraphML."
              .formatted(e.getMessage()));
    } catch (UnsupportedEncodingException e) {
      throw reader.error(
          1, "there is no encoding '%s'. Save it as UTF-8.".formatted(e.getMessage()));
    } catch (IOException e) {
      throw IoErrors.unreadable("the topology " + file, e, "Give the path of a GraphML file.");
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("Java's XML parser cannot be set up", e);
    }
    Roles roles = reader.addRouters();
    reader.edges.forEach(reader::addLink);
    return roles;
  }

  private SAXParser parser() throws SAXException, ParserConfigurationException {
    SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    SAXParser parser = factory.newSAXParser();
    parser.setProperty("http://xml.org/sax/properties/declaration-handler", this);
    return parser;
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    throw error(line(), "entities are not read. Write out the text of '%s'.".formatted(name));
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
    internalEntityDecl(name, "");
  }

  @Override
  public void startElement(String uri, String name, String qualifiedName, Attributes attributes) {
    if (++depth == 1 && !name.equals("graphml")) {
      throw error(line(), "<%s> is not GraphML. Export the graph as GraphML.".formatted(name));
    }
    if (dataDepth > 0) {
      return;
    }
    switch (name) {
      case "graph" -> {
        if (hasGraph) {
          throw error(line(), "a second or nested graph starts. Keep one flat graph.");
        }
        hasGraph = true;
      }
      case "hyperedge" -> throw error(line(), "a hyperedge is no link. Replace it with edges.");
      case "key" -> begin(keys, attributes);
      case "node" -> begin(nodes, attributes);
      case "edge" -> begin(edges, attributes);
      case "data", "default" -> {
        dataDepth = depth;
        dataKey = Objects.requireNonNullElse(attributes.getValue("key"), "");
        text.setLength(0);
      }
      default -> {}
    }
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (depth == dataDepth) {
      text.append(characters, start, length);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualifiedName) {
    if (depth-- == dataDepth) {
      dataDepth = 0;
      if (item != null) {
        item.data.put(dataKey, text.toString().strip());
      }
    } else if (dataDepth == 0 && List.of("key", "node", "edge").contains(name)) {
      item = null;
    }
  }

  private void begin(List<Item> items, Attributes attributes) {
    item = new Item(line(), new HashMap<>(), new HashMap<>());
    for (int i = 0; i < attributes.getLength(); i++) {
      item.attributes.put(attributes.getQName(i), attributes.getValue(i));
    }
    items.add(item);
  }

  private Roles addRouters() {
    if (nodes.isEmpty()) {
      throw new InputException(file + " has no nodes. Add a <node> for each router.");
    }
    var roles = new Roles(new HashSet<>(), new HashSet<>());
    for (Item node : nodes) {
      String id = attribute(node, "a node", "id");
      String label = value(node, "node", "label");
      int router = wiring.add(id, label.isEmpty() ? id : label);
      for (String role : value(node, "node", "role").split("[\\s,]+", -1)) {
        switch (role.toLowerCase(Locale.ROOT)) {
          case "client", "clients" -> roles.clients.add(router);
          case "server" -> roles.servers.add(router);
          case "", "router" -> {}
          default ->
              throw error(
                  node.line,
                  "there is no role '%s'. Choose from client, server and router.".formatted(role));
        }
      }
    }
    return roles;
  }

  private void addLink(Item edge) {
    String delay = value(edge, "edge", "delay");
    if (!delay.isEmpty() && !DELAY.accepts(delay)) {
      throw error(
          edge.line, "'%s' is no delay. Give milliseconds, as %s.".formatted(delay, DELAY.range()));
    }
    wiring.link(
        end(edge, "source"),
        end(edge, "target"),
        delay.isEmpty() ? wiring.delayMs() : new BigDecimal(delay).doubleValue());
  }

  private int end(Item edge, String which) {
    String name = attribute(edge, "an edge", which);
    Integer router = wiring.named(name);
    if (router == null) {
      throw error(
          edge.line,
          "an edge's %s '%s' is not a node. Add the node, or remove the edge."
              .formatted(which, name));
    }
    return router;
  }

  private String attribute(Item owner, String kind, String name) {
    String value = owner.attributes.getOrDefault(name, "");
    if (value.isEmpty()) {
      throw error(owner.line, "%s has no %s. Add one.".formatted(kind, name));
    }
    return value;
  }

  /** An item's value for the key of this name, or the key's default, or nothing. */
  private String value(Item owner, String kind, String name) {
    for (Item key : keys) {
      String id = key.attributes.getOrDefault("id", "");
      if (key.attributes.getOrDefault("attr.name", id).equalsIgnoreCase(name)
          && List.of(kind, "all").contains(key.attributes.getOrDefault("for", "all"))) {
        String value = owner.data.getOrDefault(id, key.data.getOrDefault("", ""));
        if (!value.isEmpty()) {
          return value;
        }
      }
    }
    return owner.data.getOrDefault(name, "");
  }

  private int line() {
    return locator == null ? 1 : locator.getLineNumber();
  }

  private InputException error(int line, String message) {
    return new InputException("%s, line %d: %s".formatted(file, Math.max(1, line), message));
  }
}
