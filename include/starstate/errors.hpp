// The two ways in which a command ends badly. In a parallel run every rank throws the same one.
#pragma once

#include <stdexcept>

namespace starstate {

/// The deck, a file that it names or the command line is wrong. Exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The run cannot continue. Exit status 1.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace starstate
