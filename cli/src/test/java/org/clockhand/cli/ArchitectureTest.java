package org.clockhand.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Model and hardware must be two separate descriptions, or comparing them proves nothing. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.clockhand");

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
}
