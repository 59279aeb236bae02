package io.zeroprint.e2e.settings;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** One setting of a module's {@code @ConfigMapping}s, with its Javadoc. */
record Setting(String name, String defaultValue, String meaning) {
    static final Path ROOT = Path.of(System.getProperty("zeroprint.root"));
    static final List<String> SERVICES =
            List.of("query-builder", "prober", "embedding", "jacobian", "verdict", "console");

    static String variable(String property) {
        return property.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }

    String variable() {
        return variable(name);
    }

    static List<Setting> of(String module) throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                if (Files.readString(file).contains("@ConfigMapping(")) {
                    sources.add(file);
                }
            }
        }
        List<Setting> settings = new ArrayList<>();
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
            if (!sources.isEmpty()) {
                JavacTask task = (JavacTask)
                        javac.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
                for (CompilationUnitTree unit : task.parse()) {
                    new Collector(Trees.instance(task), settings).scan(unit, unit.getPackageName() + ".");
                }
            }
        }
        return settings;
    }

    /** Carries the binary name of the enclosing type, up to its last separator. */
    private static final class Collector extends TreePathScanner<Void, String> {
        private final Trees trees;
        private final List<Setting> settings;

        Collector(Trees trees, List<Setting> settings) {
            this.trees = trees;
            this.settings = settings;
        }

        @Override
        public Void visitClass(ClassTree type, String outer) {
            return super.visitClass(type, outer + type.getSimpleName() + "$");
        }

        @Override
        public Void visitMethod(MethodTree method, String outer) {
            try {
                Class<?> type = Class.forName(outer.substring(0, outer.length() - 1));
                ConfigMapping mapping = type.getAnnotation(ConfigMapping.class);
                if (mapping != null && method.getBody() == null) {
                    String name = method.getName().toString();
                    WithDefault fallback = type.getMethod(name).getAnnotation(WithDefault.class);
                    settings.add(new Setting(
                            mapping.prefix() + "."
                                    + name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT),
                            fallback == null ? "" : fallback.value(),
                            trees.getDocComment(getCurrentPath())
                                    .replaceAll("\\{@code ([^}]*)}", "`$1`")
                                    .replaceAll("\\s+", " ")
                                    .strip()));
                }
                return null;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
