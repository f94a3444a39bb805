#include <anneal/detail/storage/archive.hpp>

#include <bitset>
#include <chrono>
#include <complex>
#include <deque>
#include <forward_list>
#include <list>
#include <map>
#include <queue>
#include <set>
#include <stack>
#include <unordered_map>
#include <unordered_set>
#include <valarray>

#include "support/check.hpp"

namespace archive_test {

using namespace anneal;

/// What comes back when `saved` is loaded over `other`. Saving must leave `saved` as it was.
template <class T>
T through_archive(T& saved, T other = {}) {
  const std::string bytes = detail::bytes_of(saved);
  CHECK(detail::bytes_of(saved) == bytes);
  detail::reader in{bytes};
  in(other);
  CHECK(in.exhausted());
  return other;
}

template <class T>
void check_comes_back(const T& original, const T& other = {}) {
  T saved = original;
  const bool loaded_equal = through_archive(saved, other) == original;
  const bool saved_unchanged = saved == original;
  CHECK(loaded_equal);
  CHECK(saved_unchanged);
}

TEST_CASE("every standard container comes back equal, whatever it is loaded over") {
  using std::string;
  check_comes_back(std::map<string, std::vector<bool>>{{"a", {true, false}}, {"\xff", {}}},
                   {{"z", {}}});
  check_comes_back(std::multimap<int, std::optional<int>>{{1, 5}, {1, {}}, {0, 2}});
  check_comes_back(std::set<std::int64_t>{INT64_MIN, 0, 7}, {3});
  check_comes_back(std::multiset<bool>{true, true, false});
  check_comes_back(std::unordered_multimap<int, string>{{1, "a"}, {1, "b"}, {9, ""}});
  check_comes_back(std::list<std::optional<float>>{1.5F, std::nullopt}, {std::nullopt, 1.F, 2.F});
  check_comes_back(std::forward_list<wchar_t>{L'a', L'b'});
  check_comes_back(std::deque<std::array<std::uint64_t, 2>>{{UINT64_MAX, 1}});
  check_comes_back(std::stack<int>{std::deque{1, 2}});
  check_comes_back(std::queue<int>{std::deque{1, 2}});
  check_comes_back(std::bitset<70>{5} << 66, ~std::bitset<70>{});
  check_comes_back(std::vector<std::variant<std::monostate, int, string>>{"x", {}, 4}, {1, 2});
  check_comes_back(std::tuple{std::complex{1.0, -2.0}, std::chrono::hours{3}, 1.0L / 3, -1e-300L});
}

TEST_CASE("a valarray is neither zeroed by saving nor by loading") {
  std::valarray<double> saved{1, 2, 3};
  for (const std::size_t size : {0U, 3U, 5U}) {
    const auto loaded = through_archive(saved, std::valarray<double>(9, size));
    CHECK(std::ranges::equal(loaded, std::array{1, 2, 3}));
    CHECK(std::ranges::equal(saved, std::array{1, 2, 3}));
  }
}

TEST_CASE("a heap and a hash table keep their order") {
  std::priority_queue<int> heap;
  std::unordered_set<int> table;
  default_engine rng;
  for (int i = 0; i < 300; ++i) {
    heap.push(uniform_index(rng, 1000));
    table.insert(uniform_index(rng, 1000));
    table.erase(uniform_index(rng, 1000));
  }
  CHECK(std::ranges::equal(through_archive(table), table));
  for (auto loaded = through_archive(heap); !heap.empty(); heap.pop(), loaded.pop())
    CHECK(loaded.top() == heap.top());
}

TEST_CASE("the bytes are the same on every platform") {
  std::vector numbers{-1, 300};
  CHECK(detail::bytes_of(numbers) == "\x02\x01\xd8\x04");
}

}  // namespace archive_test
