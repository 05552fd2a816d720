package org.clockhand.cli.option;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.clockhand.cli.output.Failures;
import org.clockhand.cli.output.Program;
import org.clockhand.model.io.ClassFiles;
import org.clockhand.model.io.IoErrors;
import org.clockhand.model.policy.ModelContract;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicyProvider;
import org.clockhand.model.spec.Providers;
import org.clockhand.model.timing.TimingProvider;
import org.clockhand.rtl.engine.PolicyHardware;
import org.clockhand.rtl.hdl.ElaborationException;

/**
 * A jar of policies, or a folder of their classes. Each has a class loader of its own, so that two
 * copies of one example do not hide each other. It stays open, as results may still load classes.
 */
final class PluginJar {
  private final Path file;
  private final ClassLoader loader;

  /** Of a path that {@link #find} gave. */
  PluginJar(Path file) {
    this.file = file;
    try {
      URL[] classes = {file.toUri().toURL()};
      loader = new URLClassLoader(file.toString(), classes, Providers.class.getClassLoader());
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Its real path. A class loader would pass over a file that it cannot read. */
  static Path find(Path named, String remedy) {
    try {
      Path file = named.toRealPath();
      if (named.toString().isEmpty() || !Files.isDirectory(file)) {
        new JarFile(file.toFile()).close();
      }
      return file;
    } catch (ZipException e) {
      throw new InputException("%s is not a jar, or is damaged. %s".formatted(named, remedy), e);
    } catch (IOException e) {
      throw IoErrors.unreadable("the plug-in " + named, e, remedy);
    }
  }

  /** Not those of the class path, nor of a jar that its manifest names. */
  List<PolicyProvider> providers() {
    return blamed(
        () ->
            ServiceLoader.load(PolicyProvider.class, loader).stream()
                .filter(each -> each.type().getClassLoader().equals(loader))
                .filter(each -> ClassFiles.locationOf(each.type()).equals(file))
                .map(ServiceLoader.Provider::get)
                .toList());
  }

  /** Finds what it can before a command begins. Its policies must be in the catalogue. */
  void checkPolicies() {
    List<PolicyKind> policies =
        PolicyKind.all().stream()
            .filter(kind -> kind.origin().getClassLoader().equals(loader))
            .toList();
    if (policies.isEmpty()) {
      throw new InputException(
          "%s has no policy. Name its PolicyProvider in META-INF/services/%s."
              .formatted(file, PolicyProvider.class.getName()));
    }
    blamed(
        () -> {
          policies.forEach(PolicyHardware::requireAsDeclared);
          policies.forEach(ModelContract::tryOut);
          return Providers.seenBy(loader, TimingProvider.class);
        });
  }

  /** A class that cannot be loaded fails with none of its own code on the stack. */
  private <T> T blamed(Supplier<T> loading) {
    try {
      return loading.get();
    } catch (RuntimeException | ServiceConfigurationError | LinkageError e) {
      throwIfToBlame(e);
      throw failure(Failures.unwrap(e), "");
    }
  }

  /** Throws an error that names this jar, if its code was running when this failure began. */
  void throwIfToBlame(Throwable thrown) {
    Throwable failure = Failures.unwrap(thrown);
    if (failure instanceof InputException refusal) {
      throw refusal;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      for (StackTraceElement frame : cause.getStackTrace()) {
        if (file.toString().equals(frame.getClassLoaderName())) {
          throw failure instanceof ElaborationException
              ? new InputException(file + ": " + failure.getMessage(), failure)
              : failure(cause, frame.getFileName() + ":" + frame.getLineNumber() + ": ");
        }
      }
    }
  }

  private InputException failure(Throwable cause, String line) {
    String remedy;
    if (cause instanceof UnsupportedClassVersionError) {
      remedy = "Compile it for Java " + Runtime.version().feature() + ".";
    } else if (cause instanceof LinkageError) {
      remedy =
          "Build it against Clockhand %s, and put the libraries that it needs in it."
              .formatted(Program.version());
    } else {
      remedy = "Mend the plug-in; CLOCKHAND_DEBUG=1 prints the stack trace.";
    }
    return new InputException("%s: %s%s. %s".formatted(file, line, cause, remedy), cause);
  }
}
