#pragma once

#include <anneal/parallel.hpp>

#include <mpi.h>

#include <climits>
#include <deque>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace anneal {
namespace detail {

inline void check_mpi(int code) {
  if (code != MPI_SUCCESS)
    fail<std::runtime_error>("anneal: MPI failed with code " + std::to_string(code));
}

inline int mpi_size(std::uint64_t bytes) {
  require(bytes <= INT_MAX, "a state is too large to send through MPI");
  return static_cast<int>(bytes);
}

/// Messages from one rank to another, on a communicator of its own so that none can meet the
/// user's.
class mpi_post {
 public:
  explicit mpi_post(MPI_Comm parent) { check_mpi(MPI_Comm_dup(parent, &communicator_)); }
  mpi_post(const mpi_post&) = delete;
  mpi_post& operator=(const mpi_post&) = delete;
  ~mpi_post() { MPI_Comm_free(&communicator_); }

  /// It goes on receiving, or two ranks that sent to each other could both wait for ever.
  void send(std::size_t rank, const std::string& message) {
    MPI_Request request = MPI_REQUEST_NULL;
    check_mpi(MPI_Isend(message.data(), mpi_size(message.size()), MPI_CHAR, static_cast<int>(rank),
                        0, communicator_, &request));
    for (int is_sent = 0; is_sent == 0; fetch())
      check_mpi(MPI_Test(&request, &is_sent, MPI_STATUS_IGNORE));
  }

  /// The next message from any rank, if one has come.
  std::optional<std::string> receive() {
    fetch();
    if (inbox_.empty()) return std::nullopt;
    std::string first = std::move(inbox_.front());
    inbox_.pop_front();
    return first;
  }

 private:
  void fetch() {
    int has_come = 0;
    MPI_Status status;
    check_mpi(MPI_Iprobe(MPI_ANY_SOURCE, 0, communicator_, &has_come, &status));
    if (has_come == 0) return;
    int size = 0;
    check_mpi(MPI_Get_count(&status, MPI_CHAR, &size));
    std::string& message = inbox_.emplace_back(static_cast<std::size_t>(size), '\0');
    check_mpi(MPI_Recv(message.data(), size, MPI_CHAR, status.MPI_SOURCE, 0, communicator_,
                       MPI_STATUS_IGNORE));
  }

  MPI_Comm communicator_ = MPI_COMM_NULL;
  std::deque<std::string> inbox_;
};

}  // namespace detail

/// A driver that deals the chains, or the `workers`, out to the ranks of a communicator. Every rank
/// makes the same call, and every rank gets the result. The state needs `serialize`.
///
/// Only the calling thread uses MPI. Only this header needs it.
class mpi_ranks {
 public:
  using is_driver = void;

  explicit mpi_ranks(MPI_Comm communicator = MPI_COMM_WORLD) : communicator_{communicator} {
    int started = 0;
    MPI_Initialized(&started);
    detail::require(started != 0, "mpi_ranks needs MPI_Init to have been called");
    detail::check_mpi(MPI_Comm_rank(communicator, &rank_));
    detail::check_mpi(MPI_Comm_size(communicator, &size_));
  }

  [[nodiscard]] std::size_t rank() const { return static_cast<std::size_t>(rank_); }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(size_); }

  /// Every rank's message, in rank order.
  [[nodiscard]] std::vector<std::string> gather(const std::string& message) const {
    const std::uint64_t own = message.size();
    std::vector<std::uint64_t> sizes(size());
    detail::check_mpi(
        MPI_Allgather(&own, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, communicator_));
    const std::uint64_t total = std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});

    const std::vector<int> counts(sizes.begin(), sizes.end());
    std::vector<int> starts(size());
    std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
    std::string all(static_cast<std::size_t>(detail::mpi_size(total)), '\0');
    detail::check_mpi(MPI_Allgatherv(message.data(), counts[rank()], MPI_CHAR, all.data(),
                                     counts.data(), starts.data(), MPI_CHAR, communicator_));
    std::vector<std::string> messages(size());
    for (std::size_t i = 0; i < size(); ++i)
      messages[i] = all.substr(static_cast<std::size_t>(starts[i]), sizes[i]);
    return messages;
  }

  /// For `workers`. Every rank must call it.
  [[nodiscard]] detail::mpi_post open_post() const { return detail::mpi_post{communicator_}; }

 private:
  MPI_Comm communicator_;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace anneal
