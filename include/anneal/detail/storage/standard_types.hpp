#pragma once

// How an archive takes the standard library's types apart. Most are known by their members, which
// saves including them all. Nothing here writes to a value that is being saved.

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <boost/mp11/algorithm.hpp>

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <ranges>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace anneal::detail::standard {

/// Its width differs between platforms, so it goes as an exponent and a sum of doubles.
template <std::same_as<long double> Real>
void transfer(auto& archive, Real& value) {
  int exponent = 0;
  Real rest = is_nan(value) || std::isinf(value) ? value : std::frexp(value, &exponent);
  std::array<double, 3> terms{};
  for (double& term : terms) {
    term = static_cast<double>(rest);
    rest = is_finite(term) ? rest - term : 0;
  }
  archive(exponent, terms[0], terms[1], terms[2]);
  if (archive.loading) value = std::ldexp(Real{terms[0]} + terms[1] + terms[2], exponent);
}

template <class T>
void transfer(auto& archive, std::optional<T>& value) {
  char present = value.has_value() ? 1 : 0;
  archive(present);
  if (present == 0 && value) value.reset();
  if (present != 0 && !value) value.emplace();
  if (value) archive(*value);
}

template <class... Types>
void transfer(auto& archive, std::variant<Types...>& value) {
  std::size_t index = value.index();
  archive(index);
  if (index >= sizeof...(Types)) fail<checkpoint_error>("it holds a variant of another type");
  boost::mp11::mp_with_index<sizeof...(Types)>(index, [&](auto which) {
    if (value.index() != which) value.template emplace<which>();
    archive(std::get<which>(value));
  });
}

void transfer(auto& archive, std::monostate& /*nothing*/) {
  char filler = 0;  // Every element of a container takes a byte, which bounds the sizes to believe.
  archive(filler);
}

template <class Tuple>
  requires(!std::ranges::range<Tuple>) && requires { std::tuple_size<Tuple>::value; }
void transfer(auto& archive, Tuple& value) {
  std::apply(archive, value);
}

template <class ComplexNumber>
  requires requires(ComplexNumber z) { z.real(z.imag()); }
void transfer(auto& archive, ComplexNumber& value) {
  auto [real, imaginary] = std::pair{value.real(), value.imag()};
  archive(real, imaginary);
  if (archive.loading) value = {real, imaginary};
}

template <class Duration>
  requires requires { typename Duration::period; } && requires(Duration d) { d.count(); }
void transfer(auto& archive, Duration& value) {
  auto ticks = value.count();
  archive(ticks);
  if (archive.loading) value = Duration{ticks};
}

template <class Bitset>
  requires(!std::ranges::range<Bitset>) && requires(Bitset bits) { bits.set(0, bits.test(0)); }
void transfer(auto& archive, Bitset& bits) {
  archive.expect("number of bits", bits.size());
  for (std::size_t i = 0; i < bits.size(); ++i) {
    bool bit = bits.test(i);
    archive(bit);
    if (archive.loading) bits.set(i, bit);
  }
}

/// A stack, queue or priority queue is the container that it keeps for its heirs.
template <class Adaptor>
  requires(!std::ranges::range<Adaptor>) && requires { typename Adaptor::container_type; }
void transfer(auto& archive, Adaptor& value) {
  struct heir : Adaptor {
    static auto& container(Adaptor& of) { return of.*&heir::c; }
  };
  archive(heir::container(value));
}

template <class Range>
void resize(Range& items, std::size_t size) {
  const auto present = static_cast<std::size_t>(std::ranges::distance(items));
  if (size == present) return;  // A valarray would forget its elements even so.
  using element = std::ranges::range_value_t<Range>;
  // A new element is a copy of the first, so that it has whatever constant data is not saved.
  if constexpr (requires { items.resize(size, element(*std::ranges::begin(items))); } &&
                std::is_copy_constructible_v<element>) {
    if (present > 0) return items.resize(size, element(*std::ranges::begin(items)));
  }
  if constexpr (requires { items.resize(size); } && std::is_default_constructible_v<element>)
    return items.resize(size);
  fail<checkpoint_error>("it is from a run with a state of another size");
}

template <std::ranges::range Sequence>
void transfer_elements(auto& archive, Sequence& items, std::size_t size) {
  standard::resize(items, size);
  for (auto&& item : items) {
    if constexpr (std::same_as<std::ranges::range_value_t<Sequence>, bool>) {
      bool flag = item;  // std::vector<bool> hands out proxies.
      archive(flag);
      if (archive.loading) item = flag;
    } else {
      archive(item);
    }
  }
}

template <class Keyed>
struct entry_of : std::type_identity<typename Keyed::key_type> {};
template <class Keyed>
  requires requires { typename Keyed::mapped_type; }
struct entry_of<Keyed>
    : std::type_identity<std::pair<typename Keyed::key_type, typename Keyed::mapped_type>> {};

template <std::ranges::range Keyed>
  requires requires { typename Keyed::key_type; }
void transfer_elements(auto& archive, Keyed& items, std::size_t size) {
  using entry = typename entry_of<Keyed>::type;
  constexpr bool hashed = requires { items.rehash(items.bucket_count()); };
  std::size_t buckets = 0;
  if constexpr (hashed) {
    buckets = items.bucket_count();
    if (archive.version >= 2) archive(buckets);
  }
  if (!archive.loading) {
    for (entry copy : items) archive(copy);
    return;
  }
  std::vector<std::tuple<entry>> entries(size);  // Not of `entry` itself, which may be bool.
  for (auto& [loaded] : entries) archive(loaded);
  items.clear();
  if constexpr (hashed) {
    // The usual hash tables put a new element first, so this gives the old order back.
    if (items.bucket_count() != buckets) items.rehash(buckets);
    for (; !entries.empty(); entries.pop_back()) items.insert(std::get<0>(entries.back()));
  } else {
    for (auto& [loaded] : entries) items.insert(items.end(), std::move(loaded));
  }
}

}  // namespace anneal::detail::standard
