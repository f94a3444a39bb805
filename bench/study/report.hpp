#pragma once

#include <anneal/report/html_page.hpp>
#include <anneal/study/job.hpp>

#include <string>
#include <vector>

#include "common/decimals.hpp"

namespace bench {

using row = anneal::html_page::row;

/// A page, and the runs behind it.
struct report : anneal::html_page {
  using html_page::html_page;

  std::vector<anneal::study::trial> trials;
};

inline std::string p_value(double p) { return p < 0.001 ? "< 0.001" : examples::fixed(p, 3); }

}  // namespace bench
