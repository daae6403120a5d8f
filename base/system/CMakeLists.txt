minlex_module(system
  USES base
  LINKS $<BUILD_INTERFACE:fmt::fmt-header-only> Threads::Threads
  SOURCES arena.cc control_groups.cc job_memory.cc standard_input.cc threads.cc)
