#pragma once

#include <anneal/detail/storage/archive.hpp>
#include <anneal/errors.hpp>

#include <cstddef>
#include <exception>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

/// Several processes, such as `mpi_ranks`. `gather` returns every one's message, in rank order.
template <class T>
concept process_group = requires(T& group) { group.gather(std::string{}); };

/// The processes that share a run. They make the same exchanges in the same order; one that fails
/// says so in place of its next message, so none is ever left waiting.
class team {
 public:
  /// Just this process.
  team() = default;

  explicit team(const process_group auto& group)
      : rank_{group.rank()},
        size_{group.size()},
        gather_{[&group](const std::string& message) { return group.gather(message); }} {}

  [[nodiscard]] std::size_t rank() const { return rank_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Every process's message, in rank order. Throws if another has failed.
  std::vector<std::string> exchange(std::string message) {
    if (size_ == 1) return {std::move(message)};
    auto messages = gather_(message += all_well);
    for (std::string& received : messages) {
      const char kind = received.back();
      received.pop_back();
      if (kind == all_well) continue;
      all_know_ = true;
      if (kind == checkpoint_failed) fail<checkpoint_error>(received);
      fail<std::runtime_error>("anneal: another rank failed: " + received);
    }
    return messages;
  }

  void synchronize() { exchange({}); }

  /// Every process's value, in rank order.
  template <class T>
  std::vector<T> collect(T value) {
    std::vector<T> values(size_, value);
    share(values);
    return values;
  }

  /// Gives every process the value of the one that owns item `index`. Items are dealt out in turn.
  void broadcast(std::size_t index, auto&& value) {
    if (size_ == 1) return;
    const bool is_owner = index % size_ == rank_;
    reader in{std::move(exchange(is_owner ? bytes_of(value) : "")[index % size_])};
    if (!is_owner) in(value);
  }

  /// The same for all the items at once.
  template <class T>
  void share(std::vector<T>& items) {
    if (size_ == 1) return;
    writer out;
    for (std::size_t i = rank_; i < items.size(); i += size_) out(items[i]);
    for (std::size_t owner = 0; std::string & message : exchange(out.bytes())) {
      reader in{std::move(message)};
      for (std::size_t i = owner++; i < items.size(); i += size_) in(items[i]);
    }
  }

  /// For a catch block. Afterwards every process is in its own, and they can exchange again.
  void spread_failure() {
    if (size_ == 1 || std::exchange(all_know_, true)) return;
    std::string message = "an unknown exception" + std::string{failed};
    const auto describe = [&]<class Error>(std::type_identity<Error> /*type*/, char kind) {
      const auto note = [&](const Error& error) { message = error.what() + std::string{kind}; };
      const auto rethrow = [] { std::rethrow_exception(std::current_exception()); };
      try_or([&] { try_or<Error>(rethrow, note); }, [] {});
    };
    describe(std::type_identity<std::exception>{}, failed);
    describe(std::type_identity<checkpoint_error>{}, checkpoint_failed);
    gather_(message);
  }

 private:
  // The last byte of each message.
  static constexpr char all_well = '.';
  static constexpr char failed = '!';
  static constexpr char checkpoint_failed = 'c';

  std::size_t rank_ = 0;
  std::size_t size_ = 1;
  std::function<std::vector<std::string>(const std::string&)> gather_;
  bool all_know_ = false;
};

}  // namespace anneal::detail
