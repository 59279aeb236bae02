package io.zeroprint.console.pages;

/** Who a page is drawn for. This only hides buttons; access is checked elsewhere. */
record Visitor(boolean signedIn, String name, boolean auditor) {
    static final Visitor UNKNOWN = new Visitor(false, "", false);
}
