#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace ordflow {

/// The base of every error that ordflow reports.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, a norm or an option is malformed. `what()` reads "place: cause".
class InputError : public Error {
 public:
  explicit InputError(const std::string& cause) : Error(cause) {}
  InputError(const std::string& place, const std::string& cause)
      : Error(place + ": " + cause), has_place_(true) {}

  [[nodiscard]] bool has_place() const { return has_place_; }

 private:
  bool has_place_ = false;
};

/// Some demand has no path.
class UnroutableError : public Error {
 public:
  using Error::Error;
};

/// A user's own oracle threw, or returned what is no load.
class OracleError : public Error {
 public:
  using Error::Error;
};

/// The system failed to read or write.
class IoError : public Error {
 public:
  using Error::Error;
};

/// Receives warnings and assumptions, since the library never prints. May be empty.
using WarningHandler = std::function<void(const std::string&)>;

}  // namespace ordflow
