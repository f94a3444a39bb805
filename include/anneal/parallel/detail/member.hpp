#pragma once

#include <anneal/detail/engine/setup.hpp>
#include <anneal/detail/storage/archive.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// One chain of an ensemble, without its types. What takes or gives bytes is called only if there
/// is a checkpoint, or there are other processes.
class any_member {
 public:
  virtual ~any_member() = default;

  virtual detail::chain& chain() = 0;
  /// The cooling policy's temperature at a fraction of the budget, if it is such a curve.
  virtual double curve(double fraction) = 0;

  /// Goes on from another's current state, or from what its `offspring` gave.
  virtual void adopt(any_member& parent) = 0;
  virtual void adopt(reader& offspring) = 0;
  virtual std::string offspring() = 0;

  virtual void save(writer& out) = 0;
  virtual void load(reader& in) = 0;
};

template <class Setup>
concept has_curve = std::is_invocable_r_v<double, const typename Setup::cooling_type&, double>;

/// Its state needs `serialize` only if it `IsSent` to other processes, and its policies only if it
/// `IsSaved`.
template <class Setup, bool IsSent, bool IsSaved>
class member final : public any_member {
 public:
  default_engine rng;
  typed_chain<Setup, default_engine> run;
  std::array<char, 128> padding{};  // Keeps the next one off this one's cache lines.

  member(const Setup& parts, const budget& each, ticker& ticks, std::size_t index, int chains)
      : rng{each.limits().seed, index},
        run{parts, parts.start, parts.function, rng, each, ticks, chains} {}

  detail::chain& chain() override { return run.chain; }

  double curve([[maybe_unused]] double fraction) override {
    if constexpr (has_curve<Setup>) return std::as_const(run.walker.schedule.cooling)(fraction);
    return 0;
  }

  void adopt(any_member& parent) override {
    const auto& from = static_cast<member&>(parent).run.walker.at;
    run.walker.adopt(from.state, from.energy.value);
  }

  void adopt([[maybe_unused]] reader& in) override {
    if constexpr (IsSent) {
      auto copy = present();
      in(copy);
      run.walker.adopt(copy.state, copy.rank.energy);
    }
  }

  std::string offspring() override {
    if constexpr (IsSent) {
      auto copy = present();
      return bytes_of(copy);
    }
    return {};
  }

  void save([[maybe_unused]] writer& out) override {
    if constexpr (IsSaved) out(rng, run);
  }

  void load([[maybe_unused]] reader& in) override {
    if constexpr (IsSaved) {
      in(rng, run);
      detail::convert_old_units(in, run);
    }
  }

 private:
  ranked<typename Setup::state_type, typename Setup::energy_type> present() {
    return {run.walker.at.state, {0, run.walker.at.energy.value}};
  }
};

}  // namespace anneal::detail
