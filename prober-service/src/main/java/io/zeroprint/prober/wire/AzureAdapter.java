package io.zeroprint.prober.wire;

import java.util.EnumSet;
import java.util.Set;

/** Azure OpenAI: chat completions under another header. */
final class AzureAdapter extends ChatAdapter {
    @Override
    public Set<Knob> knobs(Ask ask) {
        return EnumSet.of(Knob.TEMPERATURE, Knob.TOP_P);
    }

    @Override
    String usualCap(Ask ask) {
        return NEW_CAP;
    }

    @Override
    public String authHeader() {
        return "api-key";
    }
}
