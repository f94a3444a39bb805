#pragma once

#include <anneal/binary/detail/lane_decision.hpp>
#include <anneal/progress.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace anneal::binary::detail {

/// So many sites can be counted in a byte, and their deltas added up in lanes of twice the width.
inline constexpr std::size_t longest_stretch = 255;

/// The first lane's part in a stretch. Deltas are in the lanes' unit.
struct lead_log {
  struct step {
    double delta;
    bool is_taken;
  };

  step* steps = nullptr;  ///< Unless null, it gets each of them.
  anneal::counts counts{};
  double last_delta = 0;
};

/// Offers the flip of each site in a stretch to every lane, and makes it where its delta is at most
/// that lane's threshold. A variable masks the weights of its arcs.
template <class Lane>
struct lane_kernel {
  using number = std::conditional_t<std::integral<Lane>, std::int64_t, double>;
  static constexpr std::size_t lanes = sizeof(line) / sizeof(Lane);

  const std::uint32_t* words;  ///< Those of the first site.
  line* spins;
  std::size_t first;
  std::size_t count;
  threshold_source thresholds;
  lead_log& lead;
  number* energies;  ///< Each gets its lane's change, times `unit`.
  number unit;

  template <std::size_t Bytes>
  ANNEAL_IN_CALLER void run() const {
    if constexpr (Bytes == 0) {
      for (std::size_t lane = 0; lane < lanes; ++lane) run_parts<0>(lane, std::index_sequence<0>{});
    } else {
      run_parts<Bytes>(0, std::make_index_sequence<sizeof(line) / Bytes>{});
    }
  }

 private:
  using word = std::conditional_t<sizeof(Lane) == 8, std::uint64_t, std::uint32_t>;

  /// The sums of the deltas that were taken, for lanes as wide as an energy. Reals go on from the
  /// energy itself, so that their rounding does not depend on where a stretch ends.
  template <std::size_t Bytes>
  struct whole_changes {
    vector<number, Bytes> total{};

    ANNEAL_IN_CALLER void add(const auto& delta) {
      if constexpr (Bytes == 0) {
        total += first_of<Lane>(delta);
      } else {
        decltype(total) term;
        read(term, &delta);
        total += term;
      }
    }
    ANNEAL_IN_CALLER void give_to(number* each, number times) const {
      const auto sums = total;  // Taking the member's address would keep it out of a register.
      for (std::size_t i = 0; i < sizeof sums / sizeof(number); ++i)
        each[i] = (std::integral<Lane> ? each[i] : 0) + times * element_at<number>(&sums, i);
    }
  };

  /// For narrower lanes. Each pair is read as one of twice the width, and shifts part the two.
  template <std::size_t Bytes>
  struct paired_changes {
    using pair = std::make_signed_t<bits_of<std::array<Lane, 2>>>;
    vector<pair, Bytes> lower{};
    vector<pair, Bytes> upper{};

    ANNEAL_IN_CALLER void add(const auto& delta) {
      constexpr int half = 8 * sizeof(Lane);
      vector<bits_of<pair>, Bytes> raised;
      decltype(lower) both;
      read(both, &delta);
      upper += both >> half;
      read(raised, &delta);
      raised <<= half;
      read(both, &raised);
      lower += both >> half;
    }
    ANNEAL_IN_CALLER void give_to(number* each, number times) const {
      constexpr std::size_t lower_at = std::endian::native == std::endian::little ? 0 : 1;
      const auto lower_sums = lower, upper_sums = upper;
      for (std::size_t i = 0; i < Bytes / sizeof(pair); ++i) {
        each[2 * i + lower_at] += times * element_at<pair>(&lower_sums, i);
        each[2 * i + 1 - lower_at] += times * element_at<pair>(&upper_sums, i);
      }
    }
  };

  template <std::size_t Bytes>
  using changes = std::conditional_t<Bytes == 0 || sizeof(Lane) == 8, whole_changes<Bytes>,
                                     paired_changes<Bytes>>;

  /// The lanes of one vector register.
  template <std::size_t Bytes>
  struct part {
    using bits = vector<bits_of<Lane>, Bytes>;

    vector<std::conditional_t<std::integral<Lane>, bits_of<Lane>, Lane>, Bytes> field{};
    bits delta{};
    bits take{};
    changes<Bytes> changed{};

    /// Two arcs at once halve the chain of additions that each must wait for.
    ANNEAL_IN_CALLER void add(const bits& weight, const unsigned char* one,
                              const bits& other_weight, const unsigned char* other) {
      decltype(field) term, other_term;
      mask(term, weight, one);
      mask(other_term, other_weight, other);
      term += other_term;
      field += term;
    }

    ANNEAL_IN_CALLER static void mask(auto& term, const bits& weight, const unsigned char* values) {
      bits masked;
      read(masked, values);
      masked &= weight;
      read(term, &masked);
    }

    ANNEAL_IN_CALLER void decide(unsigned char* own, const unsigned char* limits) {
      bits value;
      read(value, own);
      read(delta, &field);
      turn_into_delta<Lane>(delta, value);
      mark_at_most<Lane, Bytes>(take, delta, limits);
      value ^= take;
      write(own, value);
      value = delta & take;
      changed.add(value);
    }
  };

  template <std::size_t Bytes, std::size_t... Index>
  ANNEAL_IN_CALLER void run_parts(std::size_t first_lane,
                                  std::index_sequence<Index...> /*parts*/) const {
    using bits = typename part<Bytes>::bits;
    constexpr std::size_t width = sizeof(bits);
    // Copies, or each store to a line would have to be taken for a change to them.
    const threshold_source table = thresholds;
    const auto* const limits =
        static_cast<const unsigned char*>(table.first) + first_lane * sizeof(Lane);
    auto* const base = reinterpret_cast<unsigned char*>(spins) + first_lane * sizeof(Lane);
    const auto* next = reinterpret_cast<const unsigned char*>(words);
    lead_log::step* steps = first_lane == 0 ? lead.steps : nullptr;

    part<Bytes> parts[sizeof...(Index)];
    number* const own_energies = energies + first_lane;
    if constexpr (std::floating_point<Lane>)
      (read(parts[Index].changed.total, own_energies + Index * width / sizeof(Lane)), ...);
    const bits zero{};
    bits taken{};
    bits climbed{};

    for (std::size_t site = first, from = first, end = first + count; site < end; ++site) {
      bits weight;
      spread(weight, next);
      (read(parts[Index].field, &weight), ...);
      const unsigned char* const last = next + 2 * sizeof(word) * element_at<word>(next, 0);
      while (next != last) {
        const unsigned char* const one = base + element_at<word>(next, 2);
        const unsigned char* const other = base + element_at<word>(next, 4);
        bits other_weight;
        spread(weight, next + 2 * sizeof(word));
        spread(other_weight, next += 4 * sizeof(word));
        (parts[Index].add(weight, one + Index * width, other_weight, other + Index * width), ...);
      }
      next += 2 * sizeof(word);

      const std::size_t place =
          table.places != 0 ? table.random_place(site) : (site - from) * lanes;
      (parts[Index].decide(base + site * sizeof(line) + Index * width,
                           limits + place * sizeof(Lane) + Index * width),
       ...);

      bits no_rise;
      mark_at_most<Lane, Bytes>(no_rise, parts[0].delta, &zero);
      taken -= parts[0].take;
      climbed -= static_cast<bits>(parts[0].take & ~no_rise);
      if (steps != nullptr)
        *steps++ = {static_cast<double>(first_of<Lane>(parts[0].delta)),
                    first_of<bits_of<Lane>>(parts[0].take) != 0};
    }

    (parts[Index].changed.give_to(own_energies + Index * width / sizeof(Lane), unit), ...);
    if (first_lane != 0) return;
    lead.counts = {static_cast<std::int64_t>(count),
                   static_cast<std::int64_t>(first_of<bits_of<Lane>>(taken)),
                   static_cast<std::int64_t>(first_of<bits_of<Lane>>(climbed))};
    lead.last_delta = static_cast<double>(first_of<Lane>(parts[0].delta));
  }

  template <class T>
  ANNEAL_IN_CALLER static T first_of(const auto& lanes_of_bits) {
    if constexpr (sizeof lanes_of_bits == sizeof(T)) {
      return std::bit_cast<T>(lanes_of_bits);
    } else {
      return std::bit_cast<T>(bits_of<T>{lanes_of_bits[0]});
    }
  }

  /// Puts the second of two words into every lane.
  template <class Bits>
  ANNEAL_IN_CALLER static void spread(Bits& to, const unsigned char* two_words) {
    constexpr std::size_t bytes = sizeof(Bits) > sizeof(word) ? sizeof(Bits) : 0;
    const vector<word, bytes> copies = vector<word, bytes>{} + element_at<word>(two_words, 1);
    read(to, &copies);
  }
};

}  // namespace anneal::binary::detail
