#pragma once

#include <anneal/detail/engine/setup.hpp>
#include <anneal/detail/storage/digest.hpp>
#include <anneal/parallel/detail/rehearsal.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace anneal::detail {

/// Tells whether a checkpoint is from this run's kind of start and move. It refuses only on
/// evidence, since a start may be random, a state may grow, and a type may be renamed.
template <class Setup>
class run_identity {
  using state_type = typename Setup::state_type;
  using move_type = typename Setup::move_type;

 public:
  explicit run_identity(const Setup& parts) : parts_{parts} {
    state_type start = parts.start;
    start_ = bytes_of(start);
    sizes_ = sizes_of(start);
    conduct_ = conduct_from(start);
  }

  /// A size that is seen to change is no part of the problem.
  void notice(state_type reached) { free_changed(sizes_, sizes_of(reached)); }

  void serialize(auto& archive) {
    if (archive.migrate(*this)) return;
    std::string name = name_of<move_type>();
    archive(sizes_, name, conduct_, start_);
    if (!archive.loading) return;
    check_sizes();
    // All functions have one type, so then the name proves nothing.
    constexpr bool nameless = std::is_assignable_v<move_type&, std::nullptr_t>;
    if (name == name_of<move_type>() && !nameless) return;
    state_type saved_start = parts_.start;
    reader{start_}(saved_start);
    if (conduct_from(saved_start) != conduct_)
      fail<checkpoint_error>("it is from a run with another move: " + name);
  }

 private:
  using size_list = std::vector<std::int64_t>;
  static constexpr std::int64_t any_size = -1;
  static constexpr int tries_to_change_size = 300;

  static size_list sizes_of(state_type& s) {
    writer out;
    out(s);
    return out.sizes();
  }

  static void free_changed(size_list& fixed, size_list seen) {
    fixed.resize((std::max)(fixed.size(), seen.size()));
    seen.resize(fixed.size());
    for (std::size_t i = 0; i < fixed.size(); ++i) {
      if (fixed[i] != seen[i]) fixed[i] = any_size;
    }
  }

  [[nodiscard]] std::uint64_t conduct_from(const state_type& s) const {
    digest sum;
    for (const char byte : rehearse_move(parts_.move, s)) sum.add(static_cast<unsigned char>(byte));
    return sum.value;
  }

  void check_sizes() {
    state_type start = parts_.start;
    size_list present = sizes_of(start);
    if (present == sizes_) return;
    detail::try_moves(parts_.move, start, tries_to_change_size, [&](state_type& reached, double) {
      free_changed(present, sizes_of(reached));
    });
    present.resize((std::max)(present.size(), sizes_.size()));
    sizes_.resize(present.size());
    for (std::size_t i = 0; i < present.size(); ++i) {
      if (present[i] == sizes_[i] || present[i] == any_size || sizes_[i] == any_size) continue;
      fail<checkpoint_error>("it is from another instance: its start has another size, " +
                             std::to_string(sizes_[i]) + " and not " + std::to_string(present[i]));
    }
  }

  const Setup& parts_;
  std::string start_;
  size_list sizes_;
  std::uint64_t conduct_ = 0;
};

/// Looks out for a policy that changes as it runs in a way that its checkpoint does not keep.
/// A change to its memory is not enough to convict it, since that may be scratch space or a tally:
/// it must also act otherwise than it would after a resume.
template <class Setup, class Chain = typed_chain<Setup, default_engine>>
class unsaved_policies {
  using move_type = typename Setup::move_type;
  using state_type = typename Setup::state_type;

 public:
  /// `move` and `current` are the user's own, which the walker of `run` may have wrapped.
  unsaved_policies(const Setup& parts, move_type& move, const state_type& current, Chain& run)
      : parts_{parts},
        move_{move},
        current_{current},
        run_{run},
        fresh_{parts.cooling, parts.equilibrium} {}

  /// Before the first step. It saves `find` the rehearsal of policies that have not changed.
  void note_memories() {
    for_each_role([&](std::string& memory, const auto&, auto& live, auto) {
      memory = saved(live).passed_over();
    });
  }

  /// The name of such a policy, or nothing.
  std::string find() {
    std::string name;
    for_each_role([&]<class Policy>(const std::string& memory, const Policy& fresh, Policy& live,
                                    auto rehearse) {
      const writer out = saved(live);
      if (out.passed_over() == memory) return;
      const auto after_resume = [&] {
        Policy restored = fresh;
        reader in{out.bytes()};
        serialize_policy(in, restored);
        return rehearse(restored);
      };
      const std::string resumed = after_resume();
      if (rehearse(live) != resumed && after_resume() == resumed) name = name_of<Policy>();
    });
    return name;
  }

 private:
  static writer saved(auto& policy) {
    writer out;
    serialize_policy(out, policy);
    return out;
  }

  void for_each_role(auto visit) {
    const progress now = run_.chain.snapshot();
    visit(memories_[0], parts_.move, move_,
          [&](const auto& move) { return rehearse_move(move, current_); });
    visit(memories_[1], detail::copy_or_make(parts_.acceptance), run_.walker.acceptance,
          [&](const auto& rule) { return rehearse_acceptance(rule, now.temperature); });
    visit(memories_[2], fresh_.cooling, run_.walker.schedule.cooling,
          [&](const auto& cooling) { return rehearse_cooling(cooling, now); });
    visit(memories_[3], fresh_.equilibrium, run_.walker.schedule.equilibrium,
          [&](const auto& rule) { return rehearse_equilibrium(rule, now); });
  }

  const Setup& parts_;
  move_type& move_;
  const state_type& current_;
  Chain& run_;
  decltype(run_.walker.schedule) fresh_;
  std::array<std::string, 4> memories_;
};

inline std::string complaint_of_unsaved(const std::string& policy) {
  return "the policy " + policy +
         " changes as it runs and has no serialize(archive) that keeps the change";
}

/// For a search of one chain. It saves what the search was begun with and, on loading, refuses one
/// that was begun otherwise or that could not go on as it would have.
template <class Setup, class Chain>
void identify(auto& archive, const Setup& parts, const options& limits,
              typename Setup::move_type& move, const typename Setup::state_type& current,
              Chain& run) {
  expect_limits(archive, limits);
  run_identity<Setup> identity{parts};
  identity.notice(current);
  std::string unsaved;
  if (!archive.loading && !run.chain.reason()) {
    try_or([&] { unsaved = unsaved_policies<Setup, Chain>{parts, move, current, run}.find(); },
           [] {});
  }
  archive(identity, unsaved);
  if (archive.loading && !unsaved.empty()) fail<checkpoint_error>(complaint_of_unsaved(unsaved));
}

}  // namespace anneal::detail
