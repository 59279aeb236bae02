package io.zeroprint.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExcerptsTest {
    @Test
    void aCharacterOutsideTheBasicPlaneCountsOnce() {
        assertThat(Excerpts.start("a😀", 2)).isEqualTo("a😀");
        assertThat(Excerpts.start("a😀b", 2)).isEqualTo("a😀…");
    }
}
