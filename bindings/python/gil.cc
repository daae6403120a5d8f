#include "bindings/python/gil.h"

#include <unistd.h>

#include <cassert>
#include <chrono>

namespace minlex::python {
namespace {

// The id of Python's main thread, which is the only one that runs signal handlers.
unsigned long& main_thread() {
  static unsigned long id = 0;
  return id;
}

}  // namespace

ReleasedGil::~ReleasedGil() {
  try {
    PyEval_RestoreThread(thread_);
  } catch (...) {
    // Python is exiting, and is ending this thread by unwinding its stack. That would free objects
    // without the GIL, so the thread instead waits for the process to end, as Python itself makes
    // it do from 3.14 on.
    while (true) ::pause();
  }
}

void raise_signals() {
  assert(PyGILState_Check() != 0);
  if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
}

std::function<void()> make_signal_check() {
  using Clock = std::chrono::steady_clock;
  // Checks are rare, because taking the GIL from a busy thread takes 5 ms.
  static constexpr std::chrono::milliseconds kInterval(100);
  return [last = Clock::now()]() mutable {
    if (PyThread_get_thread_ident() != main_thread() || Clock::now() - last < kInterval) return;
    const pybind11::gil_scoped_acquire held;
    raise_signals();
    last = Clock::now();
  };
}

void note_main_thread() {
  const pybind11::object thread = pybind11::module_::import("threading").attr("main_thread")();
  main_thread() = thread.attr("ident").cast<unsigned long>();
}

}  // namespace minlex::python
