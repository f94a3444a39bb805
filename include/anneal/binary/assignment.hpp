#pragma once

#include <anneal/binary/detail/old_formats.hpp>
#include <anneal/binary/model.hpp>
#include <anneal/detail/containers/indexed.hpp>
#include <anneal/random.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace anneal::binary {

/// A value for each variable of a model, and the local fields that price a flip in constant time.
template <class Weight>
class assignment {
 public:
  /// All zero, or the given values.
  explicit assignment(model<Weight> problem, const std::vector<int>& values = {})
      : model_{std::move(problem)}, signs_{model_.size(), 1}, fields_{model_.size()} {
    if (!values.empty()) detail::require_values(values, size());
    for (variable i = 0; i < size(); ++i) fields_[i] = model_.linear(i);
    for (variable i = 0; const int value : values) {
      if (value == 1) flip(i);
      ++i;
    }
  }

  [[nodiscard]] variable size() const { return static_cast<variable>(signs_.size()); }
  [[nodiscard]] int value(variable i) const { return signs_[i] < 0 ? 1 : 0; }
  [[nodiscard]] std::vector<int> values() const {
    std::vector<int> all;
    for (variable i = 0; i < size(); ++i) all.push_back(value(i));
    return all;
  }

  /// Summed afresh from the model, not from the fields.
  [[nodiscard]] Weight energy() const { return model_.energy(values()); }

  [[nodiscard]] Weight flip_delta(variable i) const {
    return static_cast<Weight>(signs_[i]) * fields_[i];
  }

  void flip(variable i) {
    const auto change = static_cast<Weight>(std::exchange(signs_[i], -signs_[i]));
    Weight* const fields = fields_.data();
    for (const auto& [weight, to] : model_.arcs(i)) fields[to] += change * weight;
  }

  friend bool operator==(const assignment& a, const assignment& b) { return a.signs_ == b.signs_; }

  void serialize(auto& archive) {
    archive.expect("model", model_.fingerprint());
    archive(signs_, fields_);
    anneal::detail::require(size() == model_.size() && signs_.size() == fields_.size(),
                            "an assignment needs a value for every variable");
  }

 private:
  model<Weight> model_;
  anneal::detail::indexed<int> signs_;  // What a flip would add to the variable: 1 or -1.
  anneal::detail::indexed<Weight>
      fields_;  // What the energy gains as the variable goes from 0 to 1.
};

/// Offers to flip each variable in turn, which is faster and mixes better than drawing them.
///
/// Now and then it passes one over. A strict sweep takes every level flip, so on a chain it moves
/// all the defects in step, and no two ever meet. The order never depends on the values, so each
/// flip keeps Boltzmann's distribution.
class flip {
 public:
  template <class Weight>
  struct proposal {
    variable which;
    Weight delta;
  };

  template <class Weight>
  BOOST_FORCEINLINE proposal<Weight> propose(const assignment<Weight>& x, auto& rng) {
    if (--next_ < run_end_) [[unlikely]]
      begin_run(x.size(), rng);
    return {next_, x.flip_delta(next_)};
  }

  static void apply(auto& x, const auto& chosen) { x.flip(chosen.which); }
  static void redo(auto& x, const auto& chosen) { x.flip(chosen.which); }

  void serialize(auto& archive) {
    if (!archive.migrate(*this)) archive(next_, run_end_);
  }

 private:
  friend struct anneal::detail::old_format<flip>;

  static constexpr variable longest_run = 512;

  /// One draw for a whole run of variables costs next to nothing; one for each would cost a tenth.
  BOOST_FORCEINLINE void begin_run(variable size, auto& rng) {
    const variable lengths = std::clamp<variable>(size / 2, 8, longest_run);
    do {
      if (next_ >= 0) --next_;  // The sweep goes on, so this is the variable to pass over.
      if (next_ < 0) next_ = size - 1;
      run_end_ = (std::max)(next_ + 1 - uniform_index(rng, lengths), 0);
    } while (next_ < run_end_);
  }

  variable next_ = 0;
  variable run_end_ = 0;  // The last variable to be offered before one is passed over.
};

}  // namespace anneal::binary
