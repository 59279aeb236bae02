package io.zeroprint.e2e.guard;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.ClassFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code written or compiled against release 1.0.0 still compiles and links. {@link ApiBaseline} wrote the jars. */
class ReleasedApiTest {
    static List<Path> releasedJars() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("src/test/resources/api/1.0.0"))) {
            return jars.sorted().toList();
        }
    }

    /** A type may move to another jar, so all released jars are compared with all of today's classes. */
    @Test
    void noPublicSignatureIsBroken(@TempDir Path folder) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        List<JApiCmpArchive> released = releasedJars().stream()
                .map(jar -> new JApiCmpArchive(jar.toFile(), "1.0.0"))
                .toList();

        List<JApiClass> compared = new JarArchiveComparator(options)
                .compare(released, List.of(today(folder))).stream()
                        .filter(type -> type.getOldClass().isPresent())
                        .toList();

        assertThat(compared.stream().flatMap(type -> breaks(type).stream())).isEmpty();
        for (Path jar : releasedJars()) {
            assertThat(compared).extracting(JApiClass::getFullyQualifiedName).containsAll(publicTypes(jar));
        }
    }

    @ParameterizedTest
    @MethodSource("releasedJars")
    void aReleasedArtifactStillBringsItsTypes(Path jar) throws IOException {
        List<MavenModule> brought = broughtBy(jar.getFileName().toString().replace(".jar", ""));

        assertThat(publicTypes(jar))
                .isNotEmpty()
                .filteredOn(name -> brought.stream().noneMatch(module -> module.declares(name)))
                .as("types that are neither in %s nor in its dependencies", jar.getFileName())
                .isEmpty();
    }

    private static List<String> publicTypes(Path jar) throws IOException {
        Map<String, ClassFile> types = ApiBaseline.read(jar);
        return types.keySet().stream()
                .filter(name -> ApiBaseline.visible(name, types))
                .toList();
    }

    private static List<MavenModule> broughtBy(String artifactId) {
        List<MavenModule> brought = new ArrayList<>();
        for (MavenModule module : Product.MODULES) {
            if (module.artifactId().equals(artifactId)) {
                brought.add(module);
                module.dependencies().forEach(dependency -> brought.addAll(broughtBy(dependency)));
            }
        }
        return brought;
    }

    private static List<String> breaks(JApiClass type) {
        String name = type.getFullyQualifiedName();
        List<String> found = new ArrayList<>();
        note(name, type, found);
        note(name + " extends", type.getSuperclass(), found);
        type.getInterfaces()
                .forEach(other -> note(name + " implements " + other.getFullyQualifiedName(), other, found));
        type.getFields().forEach(field -> note(name + "." + field.getName(), field, found));
        Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
                .forEach(member -> note(
                        name + "." + member.getName()
                                + member.getParameters().stream()
                                        .map(parameter -> parameter.getType())
                                        .toList(),
                        member,
                        found));
        if (found.isEmpty() && !(type.isBinaryCompatible() && type.isSourceCompatible())) {
            found.add(type.toString());
        }
        return found;
    }

    private static void note(String where, JApiCompatibility element, List<String> found) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> found.add("\n" + where + ": " + change.getType()));
    }

    private static JApiCmpArchive today(Path folder) throws IOException {
        Path jar = folder.resolve("today.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (JavaClass type : Product.CLASSES) {
                String entry = type.getName().replace('.', '/') + ".class";
                zip.putNextEntry(new ZipEntry(entry));
                try (InputStream bytes = ReleasedApiTest.class.getResourceAsStream("/" + entry)) {
                    bytes.transferTo(zip);
                }
            }
        }
        return new JApiCmpArchive(jar.toFile(), "today");
    }
}
