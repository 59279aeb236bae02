package io.zeroprint.console;

/** Shows a problem to a browser. It may be called on an event loop, so it must not block. */
public interface ErrorPage {
    /** A whole HTML document. */
    String render(Problem problem);
}
