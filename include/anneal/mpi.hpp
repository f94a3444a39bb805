#pragma once

#include <anneal/parallel.hpp>

#include <mpi.h>

#include <climits>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

namespace anneal {

/// A driver that deals the chains out to the ranks of a communicator. Every rank makes the same
/// call, and every rank gets the result. The state needs `serialize`.
///
/// Only the calling thread uses MPI. Only this header needs it.
class mpi_ranks {
 public:
  using is_driver = void;

  explicit mpi_ranks(MPI_Comm communicator = MPI_COMM_WORLD) : communicator_{communicator} {
    int started = 0;
    MPI_Initialized(&started);
    detail::require(started != 0, "mpi_ranks needs MPI_Init to have been called");
    check(MPI_Comm_rank(communicator, &rank_));
    check(MPI_Comm_size(communicator, &size_));
  }

  [[nodiscard]] std::size_t rank() const { return static_cast<std::size_t>(rank_); }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(size_); }

  /// Every rank's message, in rank order.
  [[nodiscard]] std::vector<std::string> gather(const std::string& message) const {
    const std::uint64_t own = message.size();
    std::vector<std::uint64_t> sizes(size());
    check(MPI_Allgather(&own, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, communicator_));
    const std::uint64_t total = std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});
    detail::require(total <= INT_MAX, "a state is too large to send through MPI");

    const std::vector<int> counts(sizes.begin(), sizes.end());
    std::vector<int> starts(size());
    std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
    std::string all(total, '\0');
    check(MPI_Allgatherv(message.data(), counts[rank()], MPI_CHAR, all.data(), counts.data(),
                         starts.data(), MPI_CHAR, communicator_));
    std::vector<std::string> messages(size());
    for (std::size_t i = 0; i < size(); ++i)
      messages[i] = all.substr(static_cast<std::size_t>(starts[i]), sizes[i]);
    return messages;
  }

 private:
  static void check(int code) {
    if (code != MPI_SUCCESS)
      detail::fail<std::runtime_error>("anneal: MPI failed with code " + std::to_string(code));
  }

  MPI_Comm communicator_;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace anneal
