#pragma once

#include <pybind11/pybind11.h>

#include <functional>

namespace minlex::python {

// Releases the GIL for its lifetime. Unlike pybind11's gil_scoped_release, it lets the process exit
// cleanly while a daemon thread has the GIL released.
class ReleasedGil {
 public:
  ReleasedGil() : thread_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil();

 private:
  PyThreadState* thread_;
};

// Runs `work` with the GIL released, so `work` must not touch any Python object.
auto without_gil(const auto& work) {
  const ReleasedGil released;
  return work();
}

// Runs Python's pending signal handlers, and throws what they raise, such as KeyboardInterrupt. The
// caller must hold the GIL.
void raise_signals();
// Returns a function that does what raise_signals() does, for code that runs without the GIL. It is
// cheap enough to call often, does nothing outside the main thread, and must be called by one
// thread at a time.
std::function<void()> make_signal_check();
// Records which thread is Python's main one. Call it once, when the module is imported.
void note_main_thread();

}  // namespace minlex::python
