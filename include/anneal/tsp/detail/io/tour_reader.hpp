#pragma once

#include <anneal/tsp/detail/io/tsplib_reader.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace anneal::tsp::detail {

/// The words of a tour file, less what does not list a city.
class tour_words {
 public:
  tour_words(const document& source, city size) : size_{static_cast<std::size_t>(size)} {
    scanner in{source};
    const bool is_route = upper(in.peek()) == "NUMBER";
    while (!in.peek().empty() && !in.at_number()) {
      if (upper(in.word()) != "TOUR_SECTION") in.rest_of_line();
    }
    while (!in.peek().empty() && in.peek() != "-1" && upper(in.peek()) != "EOF") {
      const auto word = in.word();
      if (word != "->" && word != "-" && word != "[" && word != "]")
        words_.push_back(unbracketed(word));
      if (is_route) in.rest_of_line();
    }
    if (is_edge_list(2) || is_edge_list(1)) {
      for (std::size_t i = 0; i < size_; ++i) words_[i] = words_[words_.size() - 3 * (size_ - i)];
      words_.resize(size_);
    }
    if (words_.size() == size_ + 1 && words_.front() == words_.back()) words_.pop_back();
    if (words_.size() == size_ + 1 && is_count(0)) words_.erase(words_.begin());
  }

  [[nodiscard]] std::span<const std::string_view> cities() const { return words_; }

 private:
  static std::string_view unbracketed(std::string_view word) {
    if (word.starts_with('[')) word.remove_prefix(1);
    if (word.ends_with(']')) word.remove_suffix(1);
    return word;
  }

  [[nodiscard]] bool is_count(std::size_t i) const { return words_[i] == std::to_string(size_); }

  /// As linkern writes: `counts` times the size, then each edge's ends and length, in order.
  [[nodiscard]] bool is_edge_list(std::size_t counts) const {
    if (words_.size() != counts + 3 * size_ || !is_count(0) || !is_count(counts - 1)) return false;
    for (std::size_t i = 0; i < size_; ++i) {
      if (words_[counts + 3 * i + 1] != words_[counts + 3 * ((i + 1) % size_)]) return false;
    }
    return true;
  }

  std::size_t size_;
  std::vector<std::string_view> words_;
};

}  // namespace anneal::tsp::detail
