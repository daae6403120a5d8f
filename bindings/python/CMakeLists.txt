# Debian's pybind11 and pytest are for Debian's Python, which need not be the first on PATH.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

Python_add_library(minlex-python MODULE WITH_SOABI
  building.cc dictionary.cc errors.cc gil.cc instances.cc listing.cc module.cc records.cc
  scanning.cc searches.cc speller.cc store.cc stub.cc terms.cc words.cc)
minlex_configure(minlex-python)
minlex_unity_build(minlex-python)
# With PYTHONPATH=build/python, the package can be imported where it is built.
set(package ${PROJECT_BINARY_DIR}/python/minlex)
set_target_properties(minlex-python PROPERTIES
  OUTPUT_NAME _minlex LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_link_libraries(minlex-python PRIVATE
  pybind11::headers minlex-store minlex-compiler minlex-lexicon)
target_link_options(minlex-python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
foreach(name __init__.py records.py py.typed)
  configure_file(minlex/${name} ${package}/${name} COPYONLY)
endforeach()
add_custom_command(TARGET minlex-python POST_BUILD
  COMMAND Python::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/write_stub.py ${package} VERBATIM)
