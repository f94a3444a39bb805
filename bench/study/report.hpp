#pragma once

#include <anneal/study/trial.hpp>

#include <string>
#include <vector>

#include "common/markup.hpp"

namespace bench {

using row = std::vector<std::string>;

/// A self-contained HTML page, and the runs behind it. Everything but a figure is taken as plain
/// text.
class report {
 public:
  std::vector<anneal::study::trial> trials;

  explicit report(const std::string& title) {
    html_ =
        "<!DOCTYPE html>\n<html lang='en'><meta charset='utf-8'>"
        "<meta name='viewport' content='width=device-width'><style>\n"
        "body{font:15px/1.4 sans-serif;max-width:1100px;margin:2em auto;padding:0 1em;color:#222}\n"
        "table{border-collapse:collapse;margin:1em 0;font-variant-numeric:tabular-nums}\n"
        "th,td{padding:2px 10px;text-align:right}th{border-bottom:1px solid #888}\n"
        "th:first-child,td:first-child{text-align:left}tr:nth-child(even){background:#f3f3f3}\n"
        "svg{max-width:100%;vertical-align:top;margin:8px}</style>\n";
    element("title", title);
    element("h1", title);
  }

  void heading(const std::string& text) { element("h2", text); }
  void paragraph(const std::string& text) { element("p", text); }
  void figure(const std::string& svg) { html_ += svg; }

  /// The first row holds the headings.
  void table(const std::string& title, const std::vector<row>& rows) {
    element("h3", title);
    html_ += "<table>\n";
    for (const row& cells : rows) {
      html_ += "<tr>";
      for (const auto& cell : cells) element(&cells == rows.data() ? "th" : "td", cell);
      html_ += "</tr>\n";
    }
    html_ += "</table>\n";
  }

  [[nodiscard]] std::string html() const { return html_ + "</html>\n"; }

 private:
  void element(const std::string& tag, const std::string& text) {
    html_ += "<" + tag + ">" + examples::escaped(text) + "</" + tag + ">";
  }

  std::string html_;
};

inline std::string p_value(double p) { return p < 0.001 ? "< 0.001" : examples::fixed(p, 3); }

}  // namespace bench
