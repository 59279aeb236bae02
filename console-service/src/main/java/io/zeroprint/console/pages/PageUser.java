package io.zeroprint.console.pages;

/** Who a page is drawn for. This only hides buttons; access is checked elsewhere. */
record PageUser(boolean signedIn, String name, boolean auditor) {
    static final PageUser UNKNOWN = new PageUser(false, "", false);
}
