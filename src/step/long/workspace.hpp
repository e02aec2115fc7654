// The fields that a long step works in. Each phase borrows what it needs and gives it back, so the
// step needs only the memory of its largest phase.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "grid/grid.hpp"

namespace starstate::long_step {

class Workspace {
 public:
  /// A field with whatever its last user left in it.
  class Loan : public RealField {
   public:
    explicit Loan(Workspace& lender) : RealField(lender.take()), lender_(&lender) {}
    Loan(Workspace& lender, double value) : Loan(lender) { fill(value); }
    Loan() = default;
    Loan(Loan&& other) noexcept { swap(other); }
    Loan& operator=(Loan&& other) noexcept {
      swap(other);
      return *this;
    }
    ~Loan() {
      if (lender_ != nullptr) lender_->idle_.push_back(std::move(static_cast<RealField&>(*this)));
    }

   private:
    void swap(Loan& other) noexcept {
      std::swap<RealField>(*this, other);
      std::swap(lender_, other.lender_);
    }

    Workspace* lender_ = nullptr;
  };

  explicit Workspace(const Grid& grid) : grid_(grid) {}

  /// Frees the memory. No field may be on loan.
  void clear() {
    idle_.clear();
    made_ = 0;
  }

 private:
  RealField take() {
    if (idle_.empty()) {
      idle_.reserve(++made_);  // So that giving one back cannot throw.
      return grid_.make_field(0.0, made_);
    }
    RealField field = std::move(idle_.back());
    idle_.pop_back();
    return field;
  }

  const Grid& grid_;
  std::vector<RealField> idle_;
  int made_ = 0;
};

using Loan = Workspace::Loan;
using LoansByAxis = std::array<Loan, 3>;

}  // namespace starstate::long_step
