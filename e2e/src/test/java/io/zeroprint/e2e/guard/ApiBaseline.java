package io.zeroprint.e2e.guard;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;

/**
 * Writes what {@link ReleasedApiTest} compares with: for each jar of a built checkout, a jar of its public types'
 * signatures, without code. Arguments: the checkout, its version, and the folder to write to.
 */
public final class ApiBaseline {
    private static final Set<String> KEPT = Set.of("Signature", "Exceptions", "InnerClasses", "ConstantValue");

    private ApiBaseline() {}

    public static void main(String[] arguments) throws IOException {
        Path out = Files.createDirectories(Path.of(arguments[2]));
        for (MavenModule module : MavenModule.of(Path.of(arguments[0]))) {
            Map<String, ClassFile> types =
                    read(module.folder().resolve("target/" + module.artifactId() + "-" + arguments[1] + ".jar"));
            Set<String> kept = new TreeSet<>();
            types.keySet().stream().filter(name -> visible(name, types)).forEach(name -> keep(name, types, kept));
            if (!kept.isEmpty()) {
                write(kept.stream().map(types::get).toList(), out.resolve(module.artifactId() + ".jar"));
            }
        }
    }

    static Map<String, ClassFile> read(Path jar) throws IOException {
        Map<String, ClassFile> types = new TreeMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class")) {
                    ClassFile type = new ClassFile(new DataInputStream(zip.getInputStream(entry)));
                    types.put(type.getName(), type);
                }
            }
        }
        return types;
    }

    /** Whether code in another package can name the type. */
    static boolean visible(String name, Map<String, ClassFile> types) {
        ClassFile type = types.get(name);
        int nesting = name.lastIndexOf('$');
        return type != null
                && visible(type.getAccessFlags())
                && (nesting < 0 || visible(name.substring(0, nesting), types));
    }

    private static boolean visible(int flags) {
        return AccessFlag.isPublic(flags) || AccessFlag.isProtected(flags);
    }

    /** A hidden supertype is kept too, since its public members are inherited. */
    private static void keep(String name, Map<String, ClassFile> types, Set<String> kept) {
        ClassFile type = types.get(name);
        if (type != null && kept.add(name)) {
            keep(type.getSuperclass(), types, kept);
            List.of(type.getInterfaces()).forEach(other -> keep(other, types, kept));
        }
    }

    private static void write(List<ClassFile> types, Path jar) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (ClassFile type : types) {
                ZipEntry entry = new ZipEntry(type.getName().replace('.', '/') + ".class");
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                strip(type);
                type.write(new DataOutputStream(zip));
            }
        }
    }

    private static void strip(ClassFile type) {
        type.getFields().removeIf(field -> !visible(field.getAccessFlags()));
        type.getMethods().removeIf(method -> !visible(method.getAccessFlags()));
        type.getFields().forEach(field -> strip(field.getAttributes()));
        type.getMethods().forEach(method -> strip(method.getAttributes()));
        strip(type.getAttributes());
        type.compact();
    }

    private static void strip(List<AttributeInfo> attributes) {
        attributes.removeIf(attribute -> !KEPT.contains(attribute.getName()));
    }
}
