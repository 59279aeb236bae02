package io.zeroprint.e2e.guard;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Today's modules and the classes of their source, without tests. */
final class Product {
    static final List<MavenModule> MODULES = MavenModule.of(Path.of(System.getProperty("zeroprint.root")));

    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.zeroprint")
            .that(DescribedPredicate.describe(
                    "are the product's", type -> moduleOf(type.getName()).isPresent()));

    private Product() {}

    static Optional<MavenModule> moduleOf(String className) {
        return MODULES.stream().filter(module -> module.declares(className)).findFirst();
    }
}
