#pragma once

#include <anneal/binary/detail/dense_kernel.hpp>
#include <anneal/binary/detail/dense_model.hpp>
#include <anneal/binary/detail/threshold_table.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Stands in for `replicas` where most pairs of variables have a term. A batch would sum a whole
/// row for each proposal; this one replica keeps its fields, and adds a row only for each flip.
template <class Weight>
class dense_replica {
 public:
  dense_replica(model<Weight> problem, const std::vector<std::vector<int>>& starts,
                std::uint64_t seed)
      : table_{std::make_shared<const dense_model<Weight>>(std::move(problem))} {
    restart(starts, seed);
  }

  /// From the first of `starts`, or else from random values.
  void restart(const std::vector<std::vector<int>>& starts, std::uint64_t seed) {
    fields_.assign(table_->lines, {});
    spins_ = fields_;
    energy_ = table_->source.offset();
    table_->with_types([&]<class Field, class Entry>(Field, Entry) {
      default_engine rng{seed, 1};
      std::array<Field, dense_kernel<Field, Entry>::lanes> always;
      always.fill((std::numeric_limits<Field>::max)());
      auto* const fields = reinterpret_cast<unsigned char*>(fields_.data());
      for (std::size_t i = 0; i < size(); ++i)
        write(fields + i * sizeof(Field),
              static_cast<Field>(table_->source.linear(static_cast<variable>(i))));
      for (std::size_t i = 0; i < size(); ++i) {
        if (starts.empty() ? rng() >> 63 == 1 : starts[0][i] == 1)
          visit<Field, Entry>(i, i + 1, {always.data()}, widest_instruction_set());
      }
    });
    best_ = spins_;
    lowest_ = energy_;
  }

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(table_->source.size()); }
  static int lanes() { return 1; }
  [[nodiscard]] std::vector<int> values(int /*lane*/) const { return values_in(spins_); }
  [[nodiscard]] Weight energy(int /*lane*/) const { return energy_; }
  [[nodiscard]] std::vector<int> values() const { return values_in(best_); }
  [[nodiscard]] Weight energy() const {
    return std::integral<Weight> ? lowest_ : table_->source.energy(values());
  }
  [[nodiscard]] Weight lowest_energy() const { return lowest_; }

  /// The fields are saved too, since sums of reals depend on the order of the flips.
  void serialize(auto& archive) {
    std::vector<int> present = values(0);
    std::vector<int> best = values();
    archive(present, best);
    if (archive.loading) {
      require_values(present, table_->source.size());
      require_values(best, table_->source.size());
      restart({best}, 0);
      auto best_spins = std::move(spins_);
      restart({present}, 0);
      best_ = std::move(best_spins);
    }
    archive(energy_, lowest_);
    table_->with_types([&]<class Field, class Entry>(Field field, Entry) {
      auto* at = reinterpret_cast<unsigned char*>(fields_.data());
      for (std::size_t i = 0; i < size(); ++i, at += sizeof field) {
        std::memcpy(&field, at, sizeof field);
        archive(field);
        write(at, field);
      }
    });
  }

 private:
  friend class dense_sweep;

  template <class Field, class Entry>
  counts visit(std::size_t first, std::size_t end, const threshold_source& thresholds,
               instruction_set instructions) {
    counts made;
    const dense_kernel<Field, Entry> kernel{
        fields_.data(),
        spins_.data(),
        table_->lines,
        reinterpret_cast<const unsigned char*>(table_->rows.data()),
        first,
        end,
        thresholds,
        energy_,
        made};
    run_with(instructions, kernel);
    return made;
  }

  void note_best() {
    if (energy_ >= lowest_) return;
    best_ = spins_;
    lowest_ = energy_;
  }

  [[nodiscard]] std::vector<int> values_in(const std::vector<line>& spins) const {
    std::vector<int> all(size());
    for (std::size_t i = 0; i < size(); ++i)
      all[i] = element_at<unsigned char>(spins.data(), i * table_->field_bytes) != 0 ? 1 : 0;
    return all;
  }

  std::shared_ptr<const dense_model<Weight>> table_;
  std::vector<line> fields_;
  std::vector<line> spins_;
  std::vector<line> best_;
  Weight energy_ = 0;
  Weight lowest_ = 0;
};

/// Its move, for a rule with a quantile and policies that observe nothing.
class dense_sweep {
 public:
  using steps_in_bulk = void;

  explicit dense_sweep(instruction_set instructions = widest_instruction_set())
      : instructions_{instructions} {}

  template <class Weight>
  counts advance(dense_replica<Weight>& x, std::int64_t steps, const auto& rule, double temperature,
                 auto& rng, std::nullptr_t /*observe*/) {
    const std::size_t first = next_;
    next_ = (std::min)(
        {first + static_cast<std::size_t>(steps), (first / stretch + 1) * stretch, x.size()});
    const counts made = x.table_->with_types([&]<class Field, class Entry>(Field, Entry) {
      if (first % stretch == 0) table_.renew<Field>(rule, rng);
      return x.template visit<Field, Entry>(first, next_, table_.at<Field>(temperature),
                                            instructions_);
    });
    if (next_ == x.size()) {
      next_ = 0;
      x.note_best();
    }
    return made;
  }

  /// Refused deltas are never looked at one by one.
  static double last_delta() { return 1; }

  void serialize(auto& archive) { archive(table_, next_); }

 private:
  static constexpr std::size_t stretch = 4096;

  instruction_set instructions_;
  threshold_table table_;
  std::size_t next_ = 0;
};

}  // namespace anneal::binary::detail
