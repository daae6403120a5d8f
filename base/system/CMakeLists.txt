minlex_module(system
  USES base
  LINKS $<BUILD_INTERFACE:fmt::fmt-header-only> Threads::Threads
  SOURCES control_groups.cc standard_input.cc threads.cc)
