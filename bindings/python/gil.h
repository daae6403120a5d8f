#pragma once

#include <pybind11/pybind11.h>

#include <functional>

namespace minlex::python {

// Unlike pybind11's, it lets the process end while a daemon thread has one.
class ReleasedGil {
 public:
  ReleasedGil() : thread_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil();

 private:
  PyThreadState* thread_;
};

// Runs `work`, which must touch no Python object.
auto without_gil(const auto& work) {
  const ReleasedGil released;
  return work();
}

// Runs Python's signal handlers, and throws what they raise, as for Ctrl-C. It needs the GIL.
void raise_signals();
// The same for work without the GIL, to be called often and by one thread at a time.
std::function<void()> make_signal_check();
// To be called once, at the import.
void note_main_thread();

}  // namespace minlex::python
