#include <anneal/binary.hpp>

#include <sstream>

#include "support/check.hpp"

namespace gset_test {

using namespace anneal;
using namespace support;

TEST_CASE("a Gset file is read from 0 or from 1, and a bad one refused with its line") {
  const auto read = [](const char* text) {
    std::istringstream in{text};
    return binary::read_gset(in, "f");
  };
  for (const char* text : {"3 2\n1 2 5\n2 3 7\n", "3 2\n0 1 5\n1 2 7\n"})
    CHECK(binary::assignment{read(text), {0, 0, 1}}.energy() == -7);
  CHECK_ERROR(input_error, "f:3: vertex 4", read("3 2\n1 2 1\n4 1 1\n"));
  CHECK_ERROR(input_error, "f:3:", read("3 1\n1 2 1\n3 1 1\n"));
}

}  // namespace gset_test
