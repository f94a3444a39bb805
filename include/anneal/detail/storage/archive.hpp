#pragma once

#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/storage/old_formats.hpp>
#include <anneal/detail/storage/standard_types.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <memory>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal::detail {

inline constexpr int format_version = 3;

/// Turns values into bytes or, if `Loading`, bytes back into values that already exist.
/// docs/checkpoints.md gives the format.
template <bool Loading>
class archive {
 public:
  static constexpr bool loading = Loading;
  int version = format_version;
  /// Set by a state whose energy that version counted in other units than this one does. The saved
  /// energies, and settings that may be in those units, then prove nothing.
  bool has_other_units = false;

  archive() = default;
  explicit archive(std::string bytes, int format = format_version)
      : version{format}, bytes_{std::move(bytes)} {}

  void operator()(auto&... values) { (transfer(values), ...); }

  /// Saves settings; on loading, refuses the checkpoint unless they are the same.
  void expect(std::string_view name, auto&&... settings) {
    archive<false> present{{}, version};
    std::string label{name};
    present(label);
    (present.transfer_copy(settings), ...);
    std::string stored = present.bytes();
    transfer(stored);
    if (is_same_run(label, stored, present)) return;
    if constexpr (Loading &&
                  (!std::is_const_v<std::remove_reference_t<decltype(settings)>> && ...)) {
      if (restores_ && has_label(stored, label))
        return archive{std::move(stored), version}(label, settings...);
    }
    fail<checkpoint_error>(label.insert(0, "it is from a run with another "));
  }

  /// Transfers a value, but on loading it takes the settings that it would `expect`, unless they
  /// are constants.
  void restore(auto& value) {
    const bool outer = std::exchange(restores_, true);
    transfer(value);
    restores_ = outer;
  }

  /// For the top of a `serialize` whose format has changed. If this archive has an earlier format,
  /// it transfers the value by its `old_format`, and returns true.
  template <class T>
  bool migrate(T& value) {
    if (version >= old_format<T>::replaced_in) return false;
    old_format<T>::transfer(*this, value);
    return true;
  }

  /// Notes what is in the memory of a policy that cannot be saved, to tell later if it has changed.
  void pass_over(const auto& policy) {
    passed_over_.append(reinterpret_cast<const char*>(std::addressof(policy)), sizeof policy);
  }

  /// Adds what another archive wrote.
  void append(std::string_view bytes) { bytes_ += bytes; }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] const std::string& passed_over() const { return passed_over_; }
  [[nodiscard]] bool exhausted() const { return read_ == bytes_.size(); }

  /// For each outermost container met, its size and the total sizes at each depth within it.
  [[nodiscard]] const std::vector<std::int64_t>& sizes() const { return sizes_; }

 private:
  friend class archive<true>;

  static constexpr std::size_t depths_told_apart = 3;

  /// Stored settings begin with their label, after one byte for its length.
  static bool has_label(const std::string& stored, const std::string& label) {
    return stored.find(label) == 1;
  }

  [[nodiscard]] bool is_same_run(const std::string& label, const std::string& stored,
                                 const archive<false>& present) const {
    return stored == present.bytes() ||
           (has_other_units && present.has_reals_ && has_label(stored, label));
  }

  void transfer_copy(auto value) { transfer(value); }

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
      transfer_integer(value);
    } else if constexpr (std::same_as<T, double> || std::same_as<T, float>) {
      const std::uint64_t bits = number(std::bit_cast<std::uint64_t>(static_cast<double>(value)));
      if constexpr (Loading) value = static_cast<T>(std::bit_cast<double>(bits));
      has_reals_ = true;
    } else if constexpr (requires { standard::transfer(*this, value); }) {
      standard::transfer(*this, value);
    } else if constexpr (std::ranges::range<T>) {
      transfer_range(value);
    } else {
      static_assert(self_serialized<T, archive>,
                    "anneal: to be saved, this type needs a member "
                    "void serialize(auto& archive) { archive(first_member, second_member); }");
    }
  }

  template <class T>
  void transfer_integer(T& value) {
    // Zigzag, so that small negative numbers are short too.
    const auto wide = static_cast<std::int64_t>(value);  // NOLINT(bugprone-signed-char-misuse)
    const std::uint64_t code =
        number(static_cast<std::uint64_t>(wide) << 1 ^ static_cast<std::uint64_t>(wide >> 63));
    const std::uint64_t low = code >> 1 ^ (0 - (code & 1));
    if constexpr (sizeof(T) > sizeof low && std::integral<T>) {
      const T high = version >= 2 ? number(static_cast<std::uint64_t>(value >> 64)) : 0;
      if constexpr (Loading) value = high << 64 | low;
    } else if constexpr (Loading) {
      value = static_cast<T>(low);
    }
  }

  template <class Range>
  void transfer_range(Range& items) {
    const std::uint64_t size = number(static_cast<std::uint64_t>(std::ranges::distance(items)));
    if (Loading && size > bytes_.size() - read_)
      fail<checkpoint_error>("its contents end too soon");
    if (depth_ == 0) sizes_.resize(sizes_.size() + depths_told_apart);
    sizes_[sizes_.size() - depths_told_apart + (std::min)(depth_, depths_told_apart - 1)] +=
        static_cast<std::int64_t>(size);
    ++depth_;
    standard::transfer_elements(*this, items, static_cast<std::size_t>(size));
    --depth_;
  }

  /// Seven bits to a byte, lowest first; the top bit says that more follow.
  BOOST_NOINLINE std::uint64_t number(std::uint64_t value) {
    if constexpr (Loading) {
      value = 0;
      for (int shift = 0; shift < 64 && !exhausted(); shift += 7) {
        const auto byte = static_cast<unsigned char>(bytes_[read_++]);
        value |= std::uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) return value;
      }
      fail<checkpoint_error>("its contents end too soon");
    } else {
      std::uint64_t rest = value;
      for (; rest >= 0x80; rest >>= 7) bytes_ += static_cast<char>(rest | 0x80);
      bytes_ += static_cast<char>(rest);
      return value;
    }
  }

  std::string bytes_;
  std::size_t read_ = 0;
  std::string passed_over_;
  std::vector<std::int64_t> sizes_;
  std::size_t depth_ = 0;
  bool has_reals_ = false;
  bool restores_ = false;
};

using writer = archive<false>;
using reader = archive<true>;

std::string bytes_of(auto&... values) {
  writer out;
  out(values...);
  return out.bytes();
}

}  // namespace anneal::detail
