package io.hrvstream.dashboard.internal.report;

import io.hrvstream.analysis.quality.Quality;
import io.hrvstream.schemas.NightlySummary;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The nights of a recording, oldest first. */
record NightTable(List<NightlySummary> nights) {
  String html() {
    StringBuilder html =
        new StringBuilder("<article><h2>Nights</h2><table><thead><tr><th>Night to");
    html.append("<th class=words>Hours<th class=words>Quality<th>Analysed<th>RMSSD, ms");
    html.append("<th>Usual, ms<th class=words>Status<th>Mean HR<th>Lowest HR</thead>");
    nights.forEach(night -> html.append(row(night)));
    return html
        + "</table><p class=note>A night is the marked sleep, or else the night hours, in "
        + Text.escaped(nights.get(0).getTimeZone())
        + ". Its RMSSD pools its good 5-minute segments. The usual range needs seven earlier good nights.</p></article>\n";
  }

  private static String row(NightlySummary night) {
    DateTimeFormatter clock =
        DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT).withZone(ZoneId.of(night.getTimeZone()));
    Quality quality = Quality.valueOf(night.getQuality().toUpperCase(Locale.ROOT));
    StringBuilder html = new StringBuilder("<tbody class=" + quality.code() + "><tr><th>");
    html.append(night.getNight() + "<td class=words>" + clock.format(night.getNightStart()));
    html.append(" to " + clock.format(night.getNightEnd()));
    html.append("<td class=words>" + Text.verdict(quality));
    html.append("<td>" + Text.duration(night.getAnalyzedTimeS()));
    html.append("<td>" + number(night.getRmssdMs()) + "<td>" + number(night.getUsualLowMs()));
    html.append(night.getUsualHighMs() == null ? "" : " to " + number(night.getUsualHighMs()));
    html.append("<td class=words>" + Objects.requireNonNullElse(night.getStatus(), "–"));
    html.append("<td>" + number(night.getMeanHrBpm()) + "<td>" + number(night.getLowestHrBpm()));
    if (!night.getReasons().isEmpty()) {
      html.append("<tr><td><td class='words why' colspan=8><div>");
      html.append(Text.reasonCodes(night.getReasons()) + "</div>");
    }
    return html + "</tbody>\n";
  }

  private static String number(@Nullable Double value) {
    return Text.fixed(value == null ? Double.NaN : value, 1);
  }
}
