#pragma once

#include <anneal/detail/text/document.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail::inline parsing {

/// How much speaks for a layout.
enum class fit : std::uint8_t {
  none,
  barely,     ///< Its shape fits only by an unusual reading.
  shape,      ///< Every cell has a place, and no more can be said.
  confirmed,  ///< So does something that chance would not give: headings, counts, a zero diagonal.
  named       ///< The file says so itself.
};

/// What a layout says of a file. It may fit and still have a `fault`, such as labels that clash.
struct fitting {
  fit degree = fit::none;
  std::string_view where{};
  std::string fault{};
};

/// The ways in which a file might be read, and the one rule that chooses among them.
template <class Reading>
class layouts {
 public:
  /// `setting` is how a user asks for this layout.
  void offer(std::string name, std::string setting, fitting found, std::function<Reading()> read) {
    all_.push_back({std::move(name), std::move(setting), std::move(found), std::move(read)});
  }

  /// Reads the layout that fits best, and refuses a tie. If none fits, the nearest is the one that
  /// got furthest.
  Reading read(const document& source) const {
    if (all_.empty()) source.fail({}, "it does not have the layout that was asked for");
    const auto rank = [&](const layout& each) {
      const auto& [degree, where, fault] = each.found;
      return std::pair{
          degree, degree == fit::none && where.data() ? where.data() - source.text().data() : 0};
    };
    const layout& best = *std::ranges::max_element(all_, {}, rank);
    const auto& [degree, where, fault] = best.found;
    if (degree == fit::none)
      source.fail(where, fault + " (no layout fits, and the nearest is " + best.name + ")");
    std::string names = best.name;
    std::string settings = best.setting;
    for (const layout& other : all_) {
      if (&other == &best || other.found.degree != degree) continue;
      names += ", or " + other.name;
      if (other.setting != best.setting) settings += " or " + other.setting;
    }
    if (names != best.name)
      source.fail(where, "this could be " + names + "; say which with " + settings);
    if (!fault.empty()) source.fail(where, fault);
    return best.read();
  }

 private:
  struct layout {
    std::string name;
    std::string setting;
    fitting found;
    std::function<Reading()> read;
  };

  std::vector<layout> all_;
};

}  // namespace anneal::detail::inline parsing
