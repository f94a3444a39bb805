#pragma once

#include <anneal/detail/engine/setup.hpp>
#include <anneal/detail/storage/archive.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <type_traits>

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
  virtual void adopt(reader& /*offspring*/) {}
  virtual std::string offspring() { return {}; }

  virtual void save(writer& /*out*/) {}
  virtual void load(reader& /*in*/) {}
};

template <class Setup>
concept has_curve = std::is_invocable_r_v<double, const typename Setup::cooling_type&, double>;

/// All that any state can do.
template <class Setup>
class member : public any_member {
 public:
  default_engine rng;
  typed_chain<Setup, default_engine> run;
  std::array<char, 128> padding{};  // Keeps the next one off this one's cache lines.

  member(const Setup& parts, const budget& each, ticker& ticks, std::size_t index, int chains)
      : rng{each.limits().seed, index},
        run{parts, parts.start, parts.function, rng, each, ticks, chains} {}

  detail::chain& chain() final { return run.chain; }

  double curve([[maybe_unused]] double fraction) final {
    if constexpr (has_curve<Setup>) return std::as_const(run.walker.schedule.cooling)(fraction);
    return 0;
  }

  using any_member::adopt;
  void adopt(any_member& parent) final {
    const auto& from = static_cast<member&>(parent).run.walker.at;
    run.walker.adopt(from.state, from.energy.value);
  }
};

/// Adds what needs `serialize`: of the state to go to another process, and of all to be saved.
template <class Setup, bool IsSent, bool IsSaved>
class stored_member final : public member<Setup> {
 public:
  using member<Setup>::member;
  using member<Setup>::adopt;

  void adopt([[maybe_unused]] reader& in) override {
    if constexpr (IsSent) {
      auto copy = present();
      in(copy);
      this->run.walker.adopt(copy.state, copy.rank.energy);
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
    if constexpr (IsSaved) out(this->rng, this->run);
  }

  void load([[maybe_unused]] reader& in) override {
    if constexpr (IsSaved) {
      in(this->rng, this->run);
      detail::convert_old_units(in, this->run);
    }
  }

 private:
  ranked<typename Setup::state_type, typename Setup::energy_type> present() {
    return {this->run.walker.at.state, {0, this->run.walker.at.energy.value}};
  }
};

}  // namespace anneal::detail
