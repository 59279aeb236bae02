package io.zeroprint.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.zeroprint.core");

    @Test
    void theMethodIsPlainJava() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.zeroprint.core..", "java..", "org.apache.commons.math3..", "org.jspecify..", "")
                .check(CORE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.zeroprint.core.(**)").should().beFreeOfCycles().check(CORE);
    }
}
