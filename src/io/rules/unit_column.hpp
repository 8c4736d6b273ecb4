#pragma once

#include <optional>
#include <string>

#include "io/rules/record.hpp"
#include "io/rules/unit.hpp"
#include "support/refusal.hpp"

namespace ordflow {

/// A column that gives each row's amount a unit. It counts only if those are units of traffic.
class UnitColumn {
 public:
  /// Of all amounts, once converted: that of the first row.
  std::optional<Unit> common;

  /// What turns this row's amount, which stands under `amount`, into the common unit.
  [[nodiscard]] double factor(const Record& record, std::size_t column, const Heading& amount) {
    std::string text = record.text(column);
    if (text == last_) return factor_;
    const Unit unit(text);
    if (amount.unit && amount.unit->factor_to(unit).value_or(1) != 1)
      refuse("the unit could be {}, or else that of {}; remove one", quote(text),
             quote(amount.text));
    if (!last_ && unit.is_of_traffic()) common = unit;
    if (last_ && (common || unit.is_of_traffic())) {
      const std::optional<double> factor = common ? unit.factor_to(*common) : std::nullopt;
      if (!factor)
        refuse("the unit {} cannot be converted to {}, of the rows above", quote(text),
               quote(common ? common->text : *last_));
      factor_ = *factor;
    }
    last_ = std::move(text);
    return factor_;
  }

 private:
  std::optional<std::string> last_;
  double factor_ = 1;
};

}  // namespace ordflow
