# Links the C++ libraries into `target`. That halves the program's start-up time and base memory,
# which are much of a short query or a small compile. Does nothing where an archive is missing.
# Call it before linking anything else: the shared libraries that follow are then left unused.
function(minlex_link_statically target)
  if(MINLEX_SANITIZERS OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()
  set(archives "")
  foreach(name absl_raw_hash_set absl_hash absl_city absl_low_level_hash absl_raw_logging_internal
      absl_strings absl_strings_internal absl_int128 absl_throw_delegate icuuc icudata z)
    find_library(MINLEX_ARCHIVE_${name} lib${name}.a)
    mark_as_advanced(MINLEX_ARCHIVE_${name})
    if(NOT MINLEX_ARCHIVE_${name})
      return()
    endif()
    list(APPEND archives ${MINLEX_ARCHIVE_${name}})
  endforeach()
  target_link_libraries(${target} PRIVATE minlex-compiler minlex-search minlex-automata
    minlex-spelling minlex-text ${archives})
  target_link_options(${target} PRIVATE
    -static-libstdc++ -static-libgcc LINKER:--as-needed LINKER:--gc-sections)
endfunction()
