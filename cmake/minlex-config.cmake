# minlex::runtime needs nothing else. minlex::text and minlex::compiler are defined where their
# dependencies are found; name them as COMPONENTS to insist on them.
include(${CMAKE_CURRENT_LIST_DIR}/minlex-runtime.cmake)

if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/minlex-text.cmake)
  find_package(ICU QUIET COMPONENTS uc)
  if(ICU_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/minlex-text.cmake)
    find_package(absl QUIET CONFIG)
    find_package(ZLIB QUIET)
    find_package(Threads QUIET)
    if(absl_FOUND AND ZLIB_FOUND AND Threads_FOUND)
      include(${CMAKE_CURRENT_LIST_DIR}/minlex-compiler.cmake)
    endif()
  endif()
endif()

foreach(_minlex_component IN LISTS minlex_FIND_COMPONENTS)
  if(TARGET minlex::${_minlex_component})
    set(minlex_${_minlex_component}_FOUND TRUE)
  elseif(minlex_FIND_REQUIRED_${_minlex_component})
    set(minlex_FOUND FALSE)
    set(minlex_NOT_FOUND_MESSAGE "minlex::${_minlex_component} is not available. \
text needs ICU; compiler needs ICU, Abseil and zlib.")
  endif()
endforeach()
unset(_minlex_component)
