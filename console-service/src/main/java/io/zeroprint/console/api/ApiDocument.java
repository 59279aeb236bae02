package io.zeroprint.console.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The OpenAPI document. It is written by hand, as the contract, and tests hold the resources to it. */
@Singleton
@Path("/v1/openapi.json")
public class ApiDocument {
    /** Read on first use, which keeps it out of the start-up time. */
    private static final class Loaded {
        static final JsonNode TREE = read();

        private static JsonNode read() {
            try (InputStream in = ApiDocument.class.getResourceAsStream("openapi.yaml")) {
                return new YAMLMapper().readTree(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @GET
    public Response get() {
        return HttpBodies.json(Loaded.TREE);
    }

    /** The methods that the document gives for a path. */
    Set<String> methodsAt(String path) {
        Set<String> methods = new TreeSet<>();
        for (Map.Entry<String, JsonNode> route : Loaded.TREE.path("paths").properties()) {
            if (path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+") + "/?")) {
                route.getValue().fieldNames().forEachRemaining(name -> methods.add(name.toUpperCase(Locale.ROOT)));
            }
        }
        methods.remove("PARAMETERS");
        return methods;
    }
}
