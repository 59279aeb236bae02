package io.zeroprint.console.pages;

import io.zeroprint.console.pages.forms.Form;
import io.zeroprint.console.pages.library.ReferenceListView;
import io.zeroprint.console.references.ReferenceInstalls;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** The references that can be installed, and the models of those that are. */
@Path("/library/references")
public class ReferencesPage {
    private static final String HERE = "/library/references";

    private final Pages pages;
    private final ReferenceInstalls references;

    ReferencesPage(Pages pages, ReferenceInstalls references) {
        this.pages = pages;
        this.references = references;
    }

    @GET
    public Response list() {
        return show(new Form());
    }

    @POST
    @Path("{name}/install")
    public Response install(@PathParam("name") String name) {
        return change(() -> references.install(name));
    }

    @POST
    @Path("{name}/remove")
    public Response remove(@PathParam("name") String name) {
        return change(() -> references.remove(name));
    }

    private Response change(Runnable change) {
        Form form = new Form();
        return Pages.submit(
                form,
                () -> {
                    change.run();
                    return Pages.goTo(HERE);
                },
                () -> show(form));
    }

    private Response show(Form form) {
        return pages.show("references", form, Map.of("view", new ReferenceListView(references.list())));
    }
}
