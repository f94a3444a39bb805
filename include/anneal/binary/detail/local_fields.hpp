#pragma once

#include <anneal/binary/detail/dense_kernel.hpp>
#include <anneal/binary/detail/dense_model.hpp>
#include <anneal/binary/detail/plan.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace anneal::binary::detail {

/// What an objective gains as each variable goes from 0 to 1. A dense one adds rows of a table, in
/// vector lanes. The model must list each arc once, in falling order of the other end.
template <class Weight>
class local_fields {
 public:
  /// With all variables at 0.
  explicit local_fields(const model<Weight>& objective) : model_{objective} {
    const auto size = static_cast<std::size_t>(objective.size());
    if (static_cast<double>(objective.arc_count()) >=
        tuning::dense_field_share * objective.size() * objective.size())
      table_ = std::make_shared<const dense_model<Weight>>(objective);
    bytes_ = table_ ? table_->field_bytes : sizeof(Weight);
    fields_.resize((size * bytes_ - 1) / sizeof(line) + 1);
    for (variable i = 0; i < objective.size(); ++i) set(i, objective.linear(i));
  }

  [[nodiscard]] BOOST_FORCEINLINE Weight operator[](variable i) const {
    return with_dense_types<Weight>(bytes_, [&]<class Field, class Entry>(Field, Entry) -> Weight {
      return element_at<Field>(fields_.data(), static_cast<std::size_t>(i));
    });
  }

  /// The weight of the product of two variables.
  [[nodiscard]] Weight between(variable i, variable j) const {
    if (table_) {
      return table_->with_types([&]<class Field, class Entry>(Field, Entry) -> Weight {
        return element_at<Entry>(row<Field, Entry>(i), static_cast<std::size_t>(j));
      });
    }
    const auto arcs = model_.arcs(i);
    const auto found = std::ranges::lower_bound(arcs, j, std::greater{}, &model<Weight>::arc::to);
    return found != arcs.end() && found->to == j ? found->weight : 0;
  }

  void follow_flip(variable i, bool turns_on) {
    if (table_) {
      return table_->with_types([&]<class Field, class Entry>(Field, Entry) {
        const row_sum<Field, Entry> sum{fields_.data(), fields_.size(), row<Field, Entry>(i),
                                        !turns_on};
        run_with(instructions_, sum);
      });
    }
    const Weight sign = turns_on ? 1 : -1;
    line* const fields = fields_.data();
    for (const auto& [weight, to] : model_.arcs(i)) {
      const auto place = static_cast<std::size_t>(to);
      put(fields, place, element_at<Weight>(fields, place) + sign * weight);
    }
  }

  void serialize(auto& archive) {
    for (variable i = 0; i < model_.size(); ++i) {
      Weight field = (*this)[i];
      archive(field);
      set(i, field);
    }
  }

 private:
  static void put(line* fields, std::size_t place, auto field) {
    write(reinterpret_cast<unsigned char*>(fields) + place * sizeof field, field);
  }

  void set(variable i, Weight field) {
    with_dense_types<Weight>(bytes_, [&]<class Field, class Entry>(Field, Entry) {
      put(fields_.data(), static_cast<std::size_t>(i), static_cast<Field>(field));
    });
  }

  template <class Field, class Entry>
  [[nodiscard]] const unsigned char* row(variable i) const {
    return reinterpret_cast<const unsigned char*>(table_->rows.data()) +
           static_cast<std::size_t>(i) * fields_.size() * (sizeof(line) / sizeof(Field)) *
               sizeof(Entry);
  }

  model<Weight> model_;
  std::shared_ptr<const dense_model<Weight>> table_;
  std::size_t bytes_ = 0;  // Of a field.
  std::vector<line> fields_;
  instruction_set instructions_ = widest_instruction_set();
};

}  // namespace anneal::binary::detail
