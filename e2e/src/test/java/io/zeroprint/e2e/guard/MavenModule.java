package io.zeroprint.e2e.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** @param dependencies the artifact ids that a user of this module also compiles against */
record MavenModule(String artifactId, Path folder, List<String> dependencies) {
    private static final String PASSED_ON = "/project/dependencies/dependency"
            + "[groupId='io.zeroprint' and (not(scope) or scope='compile') and not(optional='true')]/artifactId";

    /** The modules that a checkout builds by default. */
    static List<MavenModule> of(Path checkout) {
        List<MavenModule> modules = new ArrayList<>();
        for (String name : select(checkout, "/project/modules/module")) {
            Path folder = checkout.resolve(name);
            modules.add(
                    new MavenModule(select(folder, "/project/artifactId").get(0), folder, select(folder, PASSED_ON)));
        }
        return modules;
    }

    /** @param className a binary name, of a nested class too */
    boolean declares(String className) {
        return Files.exists(
                folder.resolve("src/main/java/" + topLevel(className).replace('.', '/') + ".java"));
    }

    boolean isService() {
        return artifactId.endsWith("-service");
    }

    static String topLevel(String className) {
        return className.replaceFirst("\\$.*", "");
    }

    private static List<String> select(Path folder, String xpath) {
        Path pom = folder.resolve("pom.xml");
        try {
            Object document =
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(pom.toFile());
            NodeList nodes =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, document, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (IOException | ParserConfigurationException | SAXException | XPathExpressionException e) {
            throw new IllegalStateException("cannot read " + pom, e);
        }
    }
}
