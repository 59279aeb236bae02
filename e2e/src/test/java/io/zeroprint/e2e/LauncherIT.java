package io.zeroprint.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When {@code ./zeroprint} builds, in a checkout whose Maven and application are one-line scripts. */
class LauncherIT {
    private static final String LAUNCHER = "cli/src/main/dist/bin/zeroprint";
    private static final String LIBRARY_SOURCE = "libs/core/src/main/A.java";
    private static final String BUILD = "echo maven ran; mkdir -p cli/target/app; touch cli/target/app/zeroprint.jar";

    @TempDir
    Path temporary;

    private Path checkout;
    private Command command;

    @BeforeEach
    void checkOut() throws IOException {
        checkout = temporary.resolve("my checkout");
        write("pom.xml", "");
        write("cli/pom.xml", "");
        write("libs/core/pom.xml", "");
        write(LIBRARY_SOURCE, "");
        write("mvnw", BUILD);
        write(LAUNCHER, "printf '%s|' \"$@\"; exit 3");
        Files.copy(
                Command.ROOT.resolve("zeroprint"), checkout.resolve("zeroprint"), StandardCopyOption.COPY_ATTRIBUTES);
        Path link = Files.createSymbolicLink(temporary.resolve("zp"), Path.of("my checkout", "zeroprint"));
        command = new Command(link, Path.of("/"), Map.of());
    }

    @Test
    void itBuildsOnceAndAgainAfterAChange() throws IOException {
        Run first = command.run("two words", "*").expect(3);
        assertThat(first.out()).isEqualTo("two words|*|");
        assertThat(first.err()).contains("maven ran");
        assertThat(command.run().expect(3).err()).isEmpty();

        Files.setLastModifiedTime(checkout.resolve("cli/target/app/zeroprint.jar"), FileTime.fromMillis(0));

        assertThat(command.with("ZEROPRINT_NO_BUILD", "1").run().err()).isEmpty();
        assertThat(command.run().err()).contains("maven ran");

        Files.setLastModifiedTime(
                checkout.resolve(LIBRARY_SOURCE), FileTime.from(Instant.now().plusSeconds(60)));

        assertThat(command.run().err()).contains("maven ran");
    }

    @Test
    void aFailedOrKilledBuildIsTriedAgain() throws IOException {
        write("mvnw", BUILD + "; exit 1");
        Run failed = command.run().expect(1);
        assertThat(failed.err()).contains("the build failed");

        write("mvnw", BUILD);
        Files.createSymbolicLink(
                checkout.resolve("target/build.lock"),
                Path.of(Long.toString(failed.handle().pid())));

        assertThat(command.run().expect(3).err()).contains("maven ran");
    }

    /** From Java 24, each of these would otherwise print warnings when the embedder loads. */
    @Test
    void javaIsAllowedNativeLibrariesAndUnsafeMemory() throws IOException {
        Files.copy(Command.ROOT.resolve(LAUNCHER), checkout.resolve(LAUNCHER), StandardCopyOption.REPLACE_EXISTING);
        write("jdk/bin/java", "#!/bin/sh\necho \"$@\"");
        assertThat(checkout.resolve("jdk/bin/java").toFile().setExecutable(true))
                .isTrue();

        Run run = command.with("JAVA_HOME", checkout.resolve("jdk").toString()).run("evaluate");

        assertThat(run.expect(0).out())
                .contains("--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow");
    }

    private void write(String name, String content) throws IOException {
        Files.createDirectories(checkout.resolve(name).getParent());
        Files.writeString(checkout.resolve(name), content + "\n");
    }
}
