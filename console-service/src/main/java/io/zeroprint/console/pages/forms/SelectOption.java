package io.zeroprint.console.pages.forms;

import java.util.List;

/** One entry of a drop-down list. */
public record SelectOption(String value, String label) {

    public static List<SelectOption> named(List<String> names) {
        return names.stream().map(name -> new SelectOption(name, name)).toList();
    }
}
