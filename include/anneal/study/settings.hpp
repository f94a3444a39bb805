#pragma once

#include <anneal/detail/text/format.hpp>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace anneal::study {

/// A value for each parameter whose condition holds. Asking for another, or for the wrong kind,
/// throws `std::invalid_argument`.
struct settings {
  using value = std::variant<double, std::int64_t, std::string>;

  std::vector<std::pair<std::string, value>> values{};

  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
  [[nodiscard]] double real(std::string_view name) const { return get<double>(name, "real"); }
  [[nodiscard]] std::int64_t integer(std::string_view name) const {
    return get<std::int64_t>(name, "integer");
  }
  [[nodiscard]] const std::string& choice(std::string_view name) const {
    return get<std::string>(name, "categorical");
  }

  /// One value as text, a real to four digits. Empty if it has none.
  [[nodiscard]] std::string text(std::string_view name) const {
    const value* found = find(name);
    if (const auto* number = std::get_if<double>(found))
      return anneal::detail::with_digits(*number, 4);
    if (const auto* number = std::get_if<std::int64_t>(found)) return std::to_string(*number);
    return found != nullptr ? choice(name) : "";
  }

  friend bool operator==(const settings&, const settings&) = default;

 private:
  [[nodiscard]] const value* find(std::string_view name) const {
    for (const auto& entry : values) {
      if (entry.first == name) return &entry.second;
    }
    return nullptr;
  }

  template <class T>
  const T& get(std::string_view name, const char* kind) const {
    if (const T* found = std::get_if<T>(find(name))) return *found;
    throw std::invalid_argument("anneal: these settings have no " + std::string{kind} +
                                " parameter \"" + std::string{name} +
                                "\"; it may be of another kind, "
                                "or its condition may not hold");
  }
};

/// As "name = value, name = value".
inline std::string to_string(const settings& chosen) {
  std::string text;
  for (const auto& entry : chosen.values)
    text += (text.empty() ? "" : ", ") + entry.first + " = " + chosen.text(entry.first);
  return text;
}

}  // namespace anneal::study
