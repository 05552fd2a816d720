package org.clockhand.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.CompositeArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clockhand.model.policy.car.RecencyTarget;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.HardwareSpec;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.spec.Options;
import org.clockhand.model.spec.Part;
import org.clockhand.model.spec.PolicyKind;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.rtl.hdl.Internals;
import org.clockhand.rtl.hdl.Probe;
import org.clockhand.rtl.policy.chunk.ChunkController;
import org.clockhand.rtl.policy.chunk.ControllerProvider;
import org.clockhand.testbench.cosim.CosimResult;
import org.clockhand.testbench.cosim.Counts;
import org.clockhand.testbench.cosim.Difference;
import org.clockhand.testbench.cosim.Failure;
import org.junit.jupiter.api.Test;

/**
 * The layers of the code. Above all, model and hardware must be two separate descriptions, or
 * comparing them proves nothing.
 */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.clockhand");

  private static final DescribedPredicate<JavaClass> FAMILY_SHAPES =
      belongToAnyOf(CushPlusShape.class, OpcShape.class, RxiShape.class);

  @Test
  void theGeneratorUsesOnlyTheModelsSpec() {
    noClasses()
        .that()
        .resideInAPackage("org.clockhand.rtl..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.clockhand.model..")
                .and(resideOutsideOfPackage("org.clockhand.model.spec.."))
                .and(resideOutsideOfPackage("org.clockhand.model.io..")))
        .check(PRODUCT);
  }

  @Test
  void theSpecIsNoBackDoorToTheModel() {
    noClasses()
        .that()
        .resideInAPackage("org.clockhand.model.spec..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.clockhand..")
                .and(resideOutsideOfPackage("org.clockhand.model.spec..")))
        .check(PRODUCT);
  }

  @Test
  void theModelKnowsNothingOfTheHardware() {
    noClasses()
        .that()
        .resideInAPackage("org.clockhand.model..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.clockhand..")
                .and(resideOutsideOfPackage("org.clockhand.model..")))
        .check(PRODUCT);
  }

  @Test
  void onlyTheTestBenchRunsTools() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.clockhand.testbench..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Process.class, ProcessBuilder.class)
        .check(PRODUCT);
  }

  @Test
  void theSpecDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("org.clockhand.model.spec..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..",
            "java.nio.file..",
            "java.nio.channels..",
            "java.net..",
            "org.apache.commons.io..")
        .check(PRODUCT);
  }

  @Test
  void modulesAreLayers() {
    assertLayers("org.clockhand", "model", "rtl", "testbench", "studies", "cli");
  }

  @Test
  void hardwareIsLayered() {
    assertLayers(
        "org.clockhand.rtl",
        "hdl",
        "verilog",
        "unit",
        "formal",
        "core",
        "directory",
        "policy",
        "ndn",
        "engine",
        "export");
  }

  @Test
  void aCoreKnowsNoDirectoryAndNoOtherFamily() {
    noClasses()
        .that()
        .resideInAPackage("org.clockhand.rtl.policy..")
        .and()
        .resideOutsideOfPackage("org.clockhand.rtl.policy.chunk")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.clockhand.rtl.directory")
        .check(PRODUCT);
    slices()
        .matching("org.clockhand.rtl.policy.(*)")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
  }

  /** It sees a policy only as a {@code CoreShape}, and as the answers of a core. */
  @Test
  void theDirectoryKnowsNoPolicy() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.clockhand.rtl.directory..", "org.clockhand.model.timing.directory..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.clockhand..policy..")
                .or(FAMILY_SHAPES)
                .or(
                    belongToAnyOf(
                        PolicySpec.class, PolicyKind.class, HardwareSpec.class, Options.class)))
        .orShould()
        .callMethod(EngineSpec.class, "policy")
        .check(PRODUCT);
  }

  @Test
  void aPolicysDecisionsKnowNeitherCyclesNorFiles() {
    assertUsesOnly(
        "org.clockhand.model.policy..",
        "org.clockhand..",
        resideInAnyPackage(
            "org.clockhand.model.policy..",
            "org.clockhand.model.hash",
            "org.clockhand.model.spec.."));
  }

  @Test
  void noTwoPackagesUseEachOtherInACircle() {
    Set<String> parents = new TreeSet<>();
    for (JavaClass each : PRODUCT) {
      String name = each.getPackageName();
      for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
        parents.add(name.substring(0, dot));
      }
    }
    // Each package counts with all that lies inside it, and is held against those beside it.
    CompositeArchRule.of(
            parents.stream()
                .map(parent -> slices().matching(parent + ".(*)..").should().beFreeOfCycles())
                .toList())
        .check(PRODUCT);
  }

  @Test
  void aFamilyIsReachedOnlyThroughItsProviders() {
    // The seam of the engines that have no core, and the target that CAR took from ARC.
    var shared =
        belongToAnyOf(ChunkController.class, ControllerProvider.class, RecencyTarget.class);
    for (String family : List.of("simple", "car", "cush", "sieve", "chunk", "rival")) {
      String folders = "org.clockhand..policy." + family + "..";
      assertUsesOnly(resideOutsideOfPackage(folders), folders, shared);
    }

    noClasses()
        .that()
        .resideOutsideOfPackages("org.clockhand..policy.*..", "org.clockhand.model.spec..")
        .should()
        .dependOnClassesThat(FAMILY_SHAPES)
        .check(PRODUCT);
  }

  /** Code that serves every part asks {@link Part} what it holds. */
  @Test
  void onlyItsOwnCodeNamesTheContentStore() {
    noClasses()
        .that()
        .haveSimpleNameNotStartingWith("ContentStore")
        .and()
        .doNotBelongToAnyOf(Part.class, EngineSpec.class)
        .should()
        .accessField(Part.class, Part.CONTENT_STORE.name())
        .check(PRODUCT);
  }

  @Test
  void lemmasFindNoSignalByItsName() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.clockhand.rtl.hdl")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Probe.class)
        .check(PRODUCT);
  }

  @Test
  void theDslKnowsNothingOfWhatIsBuiltWithIt() {
    assertUsesOnly(
        "org.clockhand.rtl.hdl..",
        "org.clockhand.rtl..",
        resideInAPackage("org.clockhand.rtl.hdl.."));
  }

  @Test
  void onlyElaborationSeesInsideTheDsl() {
    classes()
        .that()
        .belongToAnyOf(Internals.class)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage("org.clockhand.rtl.hdl.elaboration")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCosimsCheckJoinsStimulusAndSimulator() {
    String cosim = "org.clockhand.testbench.cosim";
    var results = belongToAnyOf(CosimResult.class, Counts.class, Difference.class, Failure.class);
    assertUsesOnly(cosim + ".stimulus..", cosim + "..", resideInAPackage(cosim + ".stimulus.."));
    assertUsesOnly(
        cosim + ".simulator..", cosim + "..", results.or(resideInAPackage(cosim + ".simulator..")));
    assertUsesOnly(cosim + ".check..", cosim + "..", results.or(resideOutsideOfPackage(cosim)));
  }

  @Test
  void theLongRunsAreProgramsThatNothingElseUses() {
    String[] longRuns = {"org.clockhand.studies.benchmark..", "org.clockhand.studies.evidence.."};
    noClasses()
        .that()
        .resideOutsideOfPackages(longRuns)
        .should()
        .dependOnClassesThat(resideInAnyPackage(longRuns))
        .check(PRODUCT);
  }

  @Test
  void reportsKnowNothingOfTheClaims() {
    assertLayers("org.clockhand.studies", "report", "claims");
  }

  @Test
  void theCommandLineIsLayered() {
    assertLayers("org.clockhand.cli", "output", "option", "command");
    assertUsesOnly(
        "org.clockhand.cli.*..",
        "org.clockhand.cli..",
        resideOutsideOfPackage("org.clockhand.cli"));
  }

  /** By the source, since other modules' tests are not on this class path. */
  @Test
  void noProgramHidesAmongTheTests() throws IOException {
    Pattern main = Pattern.compile("\\bvoid\\s+main\\s*\\(");
    List<Path> roots;
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      roots = modules.map(module -> module.resolve("src/test/java")).filter(Files::exists).toList();
    }
    assertThat(roots).hasSizeGreaterThan(1);
    for (Path root : roots) {
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(main.matcher(Files.readString(file)).find())
              .as("%s has a main method, which belongs in studies", file)
              .isFalse();
        }
      }
    }
  }

  /** No package under {@code parent} uses one that is named after it. */
  private static void assertLayers(String parent, String... lowestFirst) {
    String[] layers =
        Stream.of(lowestFirst).map(name -> parent + "." + name + "..").toArray(String[]::new);
    for (int i = 1; i < layers.length; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(layers, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(layers[i])
          .check(PRODUCT);
    }
  }

  private static void assertUsesOnly(
      String user, String among, DescribedPredicate<JavaClass> allowed) {
    assertUsesOnly(resideInAPackage(user), among, allowed);
  }

  private static void assertUsesOnly(
      DescribedPredicate<JavaClass> users, String among, DescribedPredicate<JavaClass> allowed) {
    noClasses()
        .that(users)
        .should()
        .dependOnClassesThat(resideInAPackage(among).and(DescribedPredicate.not(allowed)))
        .check(PRODUCT);
  }
}
