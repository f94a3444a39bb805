#pragma once

#include <anneal/report/chart.hpp>
#include <anneal/report/detail/chart_drawing.hpp>
#include <anneal/report/detail/markup.hpp>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anneal {

/// One HTML file that needs no network and runs no script, for screens of any width in light and
/// dark, and for print. All that it is given stays plain text, but for the markup of a `figure`.
class html_page {
 public:
  using row = std::vector<std::string>;

  explicit html_page(const std::string& title)
      : text_{
            "<!DOCTYPE html>\n<html lang='en'><meta charset='utf-8'>"
            "<meta name='viewport' content='width=device-width'>"
            "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none';"
            "style-src 'unsafe-inline'\"><style>" +
            std::string{detail::page_style} + "</style>" + detail::element("title", title) +
            detail::element("h1", title)} {}

  /// `text` made safe as the content or an attribute of an HTML or SVG element.
  static std::string escaped(std::string_view text) { return detail::escaped(text); }

  void heading(const std::string& text) { add(detail::element("h2", text)); }
  void paragraph(const std::string& text) { add(detail::element("p", text)); }

  /// A verdict that stands out, and what follows from it.
  void notice(const std::string& verdict, const std::string& text, bool is_good) {
    add(std::string{"<p class='notice "} + (is_good ? "c2" : "c1") + "'>" +
        detail::element("strong", verdict) + " " + escaped(text) + "</p>");
  }

  /// The first row holds the headings.
  void table(const std::string& title, const std::vector<row>& rows) {
    std::string markup = detail::element("h3", title) + "<div class='wide'><table>";
    for (const row& cells : rows) {
      markup += "\n<tr>";
      for (const auto& cell : cells)
        markup += detail::element(&cells == rows.data() ? "th" : "td", cell);
    }
    add(markup + "</table></div>");
  }

  void plot(const chart& shown) {
    figure(shown.title, detail::chart_drawing{shown}.html(), shown.note);
  }

  /// Figures that follow each other stand side by side where there is room.
  void figure(const std::string& title, const std::string& markup, const std::string& note = "") {
    text_ += std::exchange(among_figures_, true) ? "\n" : "\n<div class='figures'>";
    text_ += "<figure>" + detail::element("figcaption", title) + markup +
             (note.empty() ? "" : detail::element("p", note)) + "</figure>";
  }

  [[nodiscard]] std::string html() const {
    return text_ + (among_figures_ ? "</div>" : "") + "\n</html>\n";
  }

 private:
  void add(const std::string& markup) {
    text_ += (std::exchange(among_figures_, false) ? "</div>\n" : "\n") + markup;
  }

  std::string text_;
  bool among_figures_ = false;
};

}  // namespace anneal
