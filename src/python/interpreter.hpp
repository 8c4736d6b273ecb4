#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <thread>

namespace ordflow {

/// Runs `step`, a call of Python's C API. An interpreter that is shutting down ends any other
/// thread that wants its lock by unwinding the stack, which C++ frames do not survive. The thread
/// sleeps here instead until the process ends, as it does by itself from Python 3.14 on.
template <class Step>
auto survive_shutdown(Step step) {
  try {
    return step();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

/// Lets other threads run Python during `wait`, which must not throw.
template <class Wait>
void without_interpreter(Wait wait) {
  PyThreadState* const state = PyEval_SaveThread();
  wait();
  survive_shutdown([&] { PyEval_RestoreThread(state); });
}

/// Calls a function of the user's, which may take any time.
template <class... Arguments>
pybind11::object call_back(pybind11::handle function, const Arguments&... arguments) {
  const pybind11::tuple packed = pybind11::make_tuple(arguments...);
  PyObject* const answer =
      survive_shutdown([&] { return PyObject_CallObject(function.ptr(), packed.ptr()); });
  if (answer == nullptr) throw pybind11::error_already_set();
  return pybind11::reinterpret_steal<pybind11::object>(answer);
}

}  // namespace ordflow
