#pragma once

#include <anneal/detail/hooks.hpp>
#include <anneal/errors.hpp>

#include <bit>
#include <concepts>
#include <cstdint>
#include <iterator>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

namespace anneal::detail {

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

/// Turns values into bytes or, if `Loading`, bytes back into values that already exist.
/// docs/parallel.md gives the format.
template <bool Loading>
class archive {
 public:
  static constexpr bool loading = Loading;

  archive() = default;
  explicit archive(std::string bytes) : bytes_{std::move(bytes)} {}

  void operator()(auto&... values) { (transfer(values), ...); }

  /// Saves settings; on loading, refuses the checkpoint unless they are the same.
  void expect(std::string_view name, const auto&... settings) {
    archive<false> present;
    std::string label{name};
    present(label);
    std::tuple copies{settings...};
    present(copies);
    std::string stored = present.bytes();
    transfer(stored);
    if (stored != present.bytes()) throw checkpoint_error("it is from a run with another " + label);
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] bool exhausted() const { return read_ == bytes_.size(); }

 private:
  template <class T>
  void transfer(T& value) {
    if constexpr (member_serialized<T, archive>) {
      value.serialize(*this);
    } else if constexpr (self_serialized<T, archive>) {
      serialize(*this, value);
    } else if constexpr (std::same_as<T, char>) {
      // Whether it is signed depends on the platform.
      const std::uint64_t code = number(static_cast<unsigned char>(value));
      if constexpr (Loading) value = static_cast<char>(code);
    } else if constexpr (std::is_enum_v<T> || std::integral<T>) {
      // Zigzag, so that small negative numbers are short too.
      const auto wide = static_cast<std::int64_t>(value);
      const std::uint64_t code =
          number(static_cast<std::uint64_t>(wide) << 1 ^ static_cast<std::uint64_t>(wide >> 63));
      if constexpr (Loading) value = static_cast<T>(code >> 1 ^ (0 - (code & 1)));
    } else if constexpr (std::same_as<T, double> || std::same_as<T, float>) {
      const std::uint64_t bits = number(std::bit_cast<std::uint64_t>(static_cast<double>(value)));
      if constexpr (Loading) value = static_cast<T>(std::bit_cast<double>(bits));
    } else if constexpr (is_optional<T>) {
      const bool present = number(value.has_value()) != 0;
      if (Loading && present != value.has_value()) value = present ? T{std::in_place} : T{};
      if (present) transfer(*value);
    } else if constexpr (requires { std::tuple_size<T>::value; } && !std::ranges::range<T>) {
      std::apply([this](auto&... parts) { (*this)(parts...); }, value);
    } else if constexpr (std::ranges::range<T>) {
      transfer_range(value);
    } else {
      static_assert(self_serialized<T, archive>,
                    "anneal: to be saved, this type needs a member "
                    "void serialize(auto& archive) { archive(first_member, second_member); }");
    }
  }

  template <class Range>
  void transfer_range(Range& items) {
    const std::uint64_t size = number(static_cast<std::uint64_t>(std::ranges::distance(items)));
    if (Loading && size > bytes_.size() - read_)
      throw checkpoint_error("its contents end too soon");
    if constexpr (requires { typename Range::key_type; }) {
      transfer_keyed(items, size);
    } else {
      if constexpr (requires { items.resize(size); }) items.resize(size);
      if (std::cmp_not_equal(size, std::ranges::distance(items)))
        throw checkpoint_error("it is from a run with a state of another size");
      for (auto&& item : items) {
        if constexpr (std::same_as<std::ranges::range_value_t<Range>, bool>) {
          bool flag = item;  // std::vector<bool> hands out proxies.
          transfer(flag);
          item = flag;
        } else {
          transfer(item);
        }
      }
    }
  }

  template <class Range>
  void transfer_keyed(Range& items, std::uint64_t size) {
    auto item = [] {
      if constexpr (requires { typename Range::mapped_type; }) {
        return std::pair<typename Range::key_type, typename Range::mapped_type>{};
      } else {
        return typename Range::key_type{};
      }
    }();
    if constexpr (Loading) {
      for (items.clear(); size > 0; --size) {
        transfer(item);
        items.insert(items.end(), item);
      }
    } else {
      for (const auto& stored : items) transfer(item = stored);
    }
  }

  /// Seven bits to a byte, lowest first; the top bit says that more follow.
  std::uint64_t number(std::uint64_t value) {
    if constexpr (Loading) {
      value = 0;
      for (int shift = 0; shift < 64 && !exhausted(); shift += 7) {
        const auto byte = static_cast<unsigned char>(bytes_[read_++]);
        value |= std::uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) return value;
      }
      throw checkpoint_error("its contents end too soon");
    } else {
      std::uint64_t rest = value;
      for (; rest >= 0x80; rest >>= 7) bytes_ += static_cast<char>(rest | 0x80);
      bytes_ += static_cast<char>(rest);
      return value;
    }
  }

  std::string bytes_;
  std::size_t read_ = 0;
};

using writer = archive<false>;
using reader = archive<true>;

}  // namespace anneal::detail
