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
      if (kind == checkpoint_failed) throw checkpoint_error(received);
      throw std::runtime_error("anneal: another rank failed: " + received);
    }
    return messages;
  }

  void synchronize() { exchange({}); }

  /// Every process's value, in rank order.
  template <class T>
  std::vector<T> collect(T value) {
    if (size_ == 1) return {std::move(value)};
    std::vector<T> values;
    for (std::string& message : exchange(bytes_of(value))) {
      reader{std::move(message)}(value);
      values.push_back(value);
    }
    return values;
  }

  /// For a catch block. Afterwards every process is in its own, and they can exchange again.
  void spread_failure() {
    if (size_ == 1 || std::exchange(all_know_, true)) return;
    try {
      throw;
    } catch (const checkpoint_error& error) {
      gather_(error.what() + std::string{checkpoint_failed});
    } catch (const std::exception& error) {
      gather_(error.what() + std::string{failed});
    } catch (...) {
      gather_("an unknown exception" + std::string{failed});
    }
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
