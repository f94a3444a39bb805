#pragma once

#include <anneal/detail/text/format.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace anneal::detail {

/// `text` made safe as the content or an attribute of an HTML or SVG element.
inline std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    switch (c) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      case '"': safe += "&quot;"; break;
      case '\'': safe += "&#39;"; break;
      default: safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;  // XML bans control codes.
    }
  }
  return safe;
}

inline std::string element(const std::string& tag, std::string_view text) {
  return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
}

/// An inline picture, `width` units wide, which takes its colours from the page's classes.
class svg {
 public:
  static constexpr double width = 440;

  svg(const std::string& description, double height)
      : text_{"<svg role='img' aria-label='" + escaped(description) + "' viewBox='0 0 " +
              place(width, height) + "'>"} {}

  static std::string place(double x, double y) { return number(x) + " " + number(y); }

  /// `anchor` is start, middle or end.
  void label(double x, double y, const char* anchor, std::string_view text) {
    if (text.empty()) return;
    text_ += "<text x='" + number(x) + "' y='" + number(y) + "' text-anchor='" + anchor + "'>" +
             escaped(text) + "</text>";
  }

  void path(const std::string& classes, const std::string& data) {
    if (!data.empty()) text_ += "<path class='" + classes + "' d='" + data + "'/>";
  }

  void line(const std::string& classes, double x, double y, double to_x, double to_y) {
    path(classes, "M" + place(x, y) + " " + place(to_x, to_y));
  }

  /// What is drawn until `end_clip` stays within the box.
  void begin_clip(double x, double y, double right, double bottom) {
    text_ += "<svg x='" + number(x) + "' y='" + number(y) + "' width='" + number(right - x) +
             "' height='" + number(bottom - y) + "' viewBox='" + place(x, y) + " " +
             place(right - x, bottom - y) + "'>";
  }
  void end_clip() { text_ += "</svg>"; }

  [[nodiscard]] std::string finish() const { return text_ + "</svg>"; }

 private:
  static std::string number(double value) { return with_decimals(value, 1); }

  std::string text_;
};

/// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
inline constexpr std::size_t colours = 6;
inline constexpr std::string_view page_style = R"(
:root{color-scheme:light dark;--ink:#1c1f23;--paper:#fff;--soft:#59636e;--rule:#dde1e6;--shade:#f4f6f8}
.c0{--c:#0072b2}.c1{--c:#d55e00}.c2{--c:#009e73}.c3{--c:#cc79a7}.c4{--c:#e69f00}.c5{--c:#56b4e9}
@media screen and (prefers-color-scheme:dark){
:root{--ink:#e4e7eb;--paper:#15181c;--soft:#a0a9b4;--rule:#343a42;--shade:#20252b}
.c0{--c:#56b4e9}.c1{--c:#f0873a}.c2{--c:#2fc79b}.c4{--c:#c9b8ff}.c5{--c:#f0e442}}
body{font:15px/1.45 system-ui,sans-serif;color:var(--ink);background:var(--paper);max-width:1100px;
margin:1.5em auto;padding:0 1em;overflow-wrap:anywhere}
h1{font-size:1.6em}h2{font-size:1.25em;margin-top:1.8em}h3{font-size:1em;margin-bottom:.3em}
.notice{border-left:4px solid var(--c);background:var(--shade);padding:.6em 1em;margin:.7em 0}
.notice strong{display:block}
.wide{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums}
th,td{padding:3px 9px;text-align:right;overflow-wrap:normal}td{white-space:nowrap}
th{border-bottom:1px solid var(--soft);vertical-align:bottom}tr:nth-child(even){background:var(--shade)}
th:first-child,td:first-child{text-align:left;white-space:normal;min-width:11em}
.figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,330px),1fr));gap:1.2em 1.6em;margin:1.4em 0}
figure{margin:0}figcaption{font-weight:600}figure>svg{width:100%;display:block}
figure p{margin:.2em 0;font-size:.85em;color:var(--soft)}
.key{display:inline-block;margin-right:1em;color:var(--ink)}
.key i{display:inline-block;width:1.3em;border-top:3px solid var(--c);margin-right:.4em;vertical-align:middle}
text{font-size:14px;fill:var(--soft)}
path{fill:none;stroke:var(--c);stroke-width:1.8;stroke-linejoin:round;stroke-linecap:round}
.rule{--c:var(--rule);stroke-width:1}.stem{--c:var(--soft);stroke-width:1}.bar{stroke-width:4}
.dots{stroke-width:6}.band{fill:var(--c);stroke:none;opacity:.16}.aside{--c:var(--soft);opacity:.55;stroke-width:1.2}
@media print{body{font-size:10pt;margin:0}.figures{grid-template-columns:1fr 1fr}
figure,tr,.notice{break-inside:avoid}h2,h3{break-after:avoid}.wide{overflow:visible}
td{white-space:normal}th,td{padding:2px 5px}}
)";

}  // namespace anneal::detail
