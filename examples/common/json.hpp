#pragma once

#include <anneal/errors.hpp>

#include <nlohmann/json.hpp>

#include <string>

namespace examples {

using nlohmann::json;

inline void require(bool holds, const std::string& complaint) {
  if (!holds) throw std::invalid_argument(complaint);
}

/// Null unless `object` is an object that has it.
inline const json& member(const json& object, const char* key) {
  static const json null;
  const auto found = object.find(key);
  return found == object.end() ? null : *found;
}

/// PowerShell saves what it fetches as UTF-16.
inline json parsed(const std::string& bytes) {
  const bool is_little = bytes.starts_with("\xff\xfe");
  if (!is_little && !bytes.starts_with("\xfe\xff")) return json::parse(bytes);
  std::u16string wide;
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
  for (std::size_t i = 2; i + 1 < bytes.size(); i += 2)
    wide += static_cast<char16_t>(byte(is_little ? i + 1 : i) << 8 | byte(is_little ? i : i + 1));
  return json::parse(wide);
}

/// Calls `read` on the JSON in `bytes`. Any complaint becomes one about the file `name`.
auto with_json(const std::string& bytes, const std::string& name, auto read) try {
  return read(parsed(bytes));
} catch (const json::exception& error) {
  const std::string cause = error.what();
  throw anneal::input_error(name + ": bad JSON:" + cause.substr(cause.find(']') + 1, 150));
} catch (const std::invalid_argument& error) {
  throw anneal::input_error(name + ": " + error.what());
}

}  // namespace examples
