package io.zeroprint.cli.text;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bars that are redrawn in place on a terminal. Elsewhere, such as in a CI log, each prints a line every quarter. */
public final class ProgressBars {
    private static final int BAR_WIDTH = 20;
    private static final int LABEL_WIDTH = 26;
    /** A line that wrapped, or more lines than the screen has, could not be redrawn. */
    private static final int LINE_WIDTH = 79;

    private static final int MAX_LINES = 20;

    private final PrintWriter err;
    private final boolean redraw;
    private final Map<Integer, Long> quarters = new HashMap<>();
    private int drawn;

    /** @param detail follows the bar, such as {@code 120/200 replies} */
    public record Bar(String label, long done, long total, String detail) {
        long parts(int of) {
            return total <= 0 ? of : Math.max(0, Math.min(done, total)) * of / total;
        }
    }

    public ProgressBars(PrintWriter err, boolean redraw) {
        this.err = err;
        this.redraw = redraw;
    }

    public void show(String label, long done, long total) {
        show(List.of(new Bar(label, done, total, done + "/" + total)));
    }

    /** Shows the bars' present state. Pass them in the same order each time. */
    public synchronized void show(List<Bar> bars) {
        int labelWidth =
                bars.stream().mapToInt(bar -> label(bar).length()).max().orElse(0);
        if (redraw && bars.size() <= MAX_LINES) {
            StringBuilder frame = new StringBuilder("\u001b[A".repeat(drawn));
            bars.forEach(bar -> frame.append('\r').append(line(bar, labelWidth)).append("\u001b[K\n"));
            err.print(frame);
            drawn = bars.size();
        } else {
            for (int i = 0; i < bars.size(); i++) {
                Long quarter = bars.get(i).parts(4);
                if (!quarter.equals(quarters.put(i, quarter))) {
                    err.println(line(bars.get(i), labelWidth));
                }
            }
        }
        err.flush();
    }

    private static String label(Bar bar) {
        return SafeText.line(bar.label(), LABEL_WIDTH);
    }

    private static String line(Bar bar, int labelWidth) {
        int filled = (int) bar.parts(BAR_WIDTH);
        String start = label(bar) + " ".repeat(labelWidth - label(bar).length()) + " [" + "#".repeat(filled)
                + ".".repeat(BAR_WIDTH - filled) + "] ";
        return start + SafeText.line(bar.detail(), LINE_WIDTH - start.length());
    }
}
