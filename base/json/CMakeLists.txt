minlex_module(json
  LINKS $<BUILD_INTERFACE:Boost::headers>
  SOURCES json_library.cc)
