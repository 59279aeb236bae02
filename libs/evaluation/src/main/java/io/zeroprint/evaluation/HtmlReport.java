package io.zeroprint.evaluation;

import io.zeroprint.evaluation.Report.ScorerResult;
import io.zeroprint.evaluation.Summary.Section;
import java.util.List;
import java.util.stream.Collectors;

/** A {@link Report} as one page that loads nothing and runs nothing. */
public final class HtmlReport {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            :root { color-scheme: light dark }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
            p { overflow-wrap: anywhere }
            h2 { font-size: 1.1rem; margin-top: 2rem }
            .table { overflow-x: auto }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
            th, td { text-align: left; padding: .3rem 1.2rem .3rem 0; border-bottom: 1px solid #8884 }
            figure { margin: 0; max-width: 44rem }
            figcaption { text-align: center }
            .small { display: grid; grid-template-columns: repeat(auto-fill, minmax(19rem, 1fr)); gap: 1rem }
            text { font-size: 12px; fill: currentColor }
            .grid { stroke: #8884 }
            .chance { stroke: #888; stroke-dasharray: 4 4; fill: none }
            .curve { stroke: currentColor; stroke-width: 2; fill: none }
            rect { fill: currentColor; opacity: .6 }
            b { margin-right: 1rem }
            .jacobian, .unrelated { color: #0072b2 } .phrases, .answers, .related { color: #d55e00 }
            .met { color: #888 } .sef { color: #cc79a7 } .changes { color: #009e73 } .residual { color: #b08900 }
            </style>
            """;

    private HtmlReport() {}

    public static String of(Report report) {
        String title = "ZeroPrint on " + report.set();
        Summary summary = Summary.of(report);
        StringBuilder page = new StringBuilder(HEAD).append(tag("title", title)).append(tag("h1", title));
        summary.lines().forEach(line -> page.append(tag("p", line)));
        List<ScorerResult> scorers = report.scorers().stream()
                .filter(result -> !result.scorer().equals(Settings.DEFAULT_SCORER))
                .toList();
        if (!scorers.isEmpty() && report.relatedPairs() > 0) {
            page.append(tag("h2", "Related pairs flagged, against false alarms"));
            page.append("<figure>").append(SvgCharts.roc(scorers)).append("<figcaption>");
            scorers.forEach(result -> page.append(key(result.scorer())));
            page.append("</figcaption></figure>\n");
        }
        summary.sections().forEach(section -> page.append(table(section)));
        page.append(tag("h2", "Similarities"));
        page.append("<p>" + key("related") + key("unrelated") + "Each is scaled to its highest bar. ");
        page.append("The dashed line is the first table's threshold.</p>\n<div class=\"small\">");
        for (ScorerResult result : scorers) {
            page.append(
                    "<figure>" + tag("figcaption", result.scorer()) + SvgCharts.distributions(result) + "</figure>\n");
        }
        return page.append("</div>\n</html>\n").toString();
    }

    private static String table(Section section) {
        return tag("h2", section.title()) + "<div class=\"table\" tabindex=\"0\"><table>"
                + row("th", section.headings())
                + section.rows().stream().map(cells -> row("td", cells)).collect(Collectors.joining())
                + "</table></div>\n";
    }

    private static String row(String cell, List<String> cells) {
        return cells.stream().map(text -> tag(cell, text)).collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private static String key(String name) {
        return "<b class=\"" + name + "\">■&nbsp;" + name + "</b> ";
    }

    private static String tag(String name, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return "<" + name + ">" + escaped + "</" + name + ">\n";
    }
}
