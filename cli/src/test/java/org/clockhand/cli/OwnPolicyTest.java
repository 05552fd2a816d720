package org.clockhand.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.simple.Lru;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreProvider;
import org.clockhand.rtl.policy.simple.ListCore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A policy that only the class path knows of comes by the same route as ours. */
class OwnPolicyTest {
  /** Both are LRU under another name: one with a model alone, and one with a core and no timing. */
  public static final class OwnPolicies implements PolicyProvider, CoreProvider {
    @Override
    public List<PolicyKind> policies() {
      Policies.Factory model = setup -> new Lru(setup.entries());
      return List.of(
          Policies.declare("soft", "A model alone", model),
          Policies.declare("hard", "With a core", model).withHardware(new HardwareSpec() {}));
    }

    @Override
    public Map<String, Function<EngineSpec, Core>> cores() {
      return Map.of("hard", ListCore::lru);
    }
  }

  /** It provides what is already there. */
  public static final class SecondLru implements PolicyProvider, CoreProvider {
    @Override
    public List<PolicyKind> policies() {
      return List.of(Policies.declare("lru", "Again", setup -> new Lru(setup.entries())));
    }

    @Override
    public Map<String, Function<EngineSpec, Core>> cores() {
      return Map.of("lru", ListCore::lru);
    }
  }

  private static final String WORKLOAD = " --entries 8 --workload zipf:items=30:requests=500";

  @TempDir Path folder;

  @Test
  void itIsListedLastAndSimulated() throws Exception {
    provide(PolicyProvider.class, OwnPolicies.class);
    assertThat(run("list --json").json().findValuesAsText("policy"))
        .endsWith("opt", "soft", "hard");
    List<String> hits =
        run("simulate --json --policy lru,soft" + WORKLOAD).json().findValuesAsText("hits");
    assertThat(hits).containsExactly(hits.get(0), hits.get(0));
    run("cosim --policy soft" + WORKLOAD).assertFails(2, "soft has a model but no hardware");
    run("generate --policy hard --entries 8 --out " + folder.resolve("rtl"))
        .assertFails(2, "CoreProvider for hard");
  }

  @Test
  void itsCoreIsBuiltIntoAnEngineAndCheckedUntimed() throws Exception {
    provide(PolicyProvider.class, OwnPolicies.class);
    provide(CoreProvider.class, OwnPolicies.class);
    Run untimed = run("cosim --untimed --quick-compile --policy hard" + WORKLOAD);
    assertThat(untimed.exit()).as(untimed.err()).isZero();
  }

  @Test
  void aNameCannotBeProvidedTwice() throws Exception {
    provide(CoreProvider.class, SecondLru.class);
    run("generate --policy lru --entries 8 --out " + folder.resolve("rtl"))
        .assertFails(2, "SecondLru provides 'lru'");
    provide(PolicyProvider.class, SecondLru.class);
    run("list").assertFails(2, "SecondLru provides 'lru'");
  }

  private void provide(Class<?> service, Class<?> provider) throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(service.getName()), provider.getName());
  }

  /** With all classes loaded anew, since the catalogue is read once. */
  private Run run(String line) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    path.add(folder.toUri().toURL());
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    // It stays open, as the product's shutdown hooks may still load classes.
    var loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Object exit =
        loader
            .loadClass(Main.class.getName())
            .getMethod(
                "run", String[].class, InputStream.class, OutputStream.class, OutputStream.class)
            .invoke(null, line.split(" "), InputStream.nullInputStream(), out, err);
    return new Run((int) exit, out.toString(UTF_8), err.toString(UTF_8));
  }
}
