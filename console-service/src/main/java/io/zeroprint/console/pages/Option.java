package io.zeroprint.console.pages;

import java.util.List;

/** One entry of a drop-down list. */
record Option(String value, String label) {

    static List<Option> named(List<String> names) {
        return names.stream().map(name -> new Option(name, name)).toList();
    }
}
