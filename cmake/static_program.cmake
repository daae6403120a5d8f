# Links the C++ libraries into `target`. That halves the program's start-up time and base memory,
# which are much of a short query or a small compile. Does nothing where an archive is missing.
# Call it before linking anything else: the shared libraries that follow are then left unused.
function(minlex_link_statically target)
  if(MINLEX_SANITIZERS OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()
  foreach(name absl_hash icuuc icudata minizip z re2 xml2 lzma)
    find_library(MINLEX_ARCHIVE_${name} lib${name}.a)
    mark_as_advanced(MINLEX_ARCHIVE_${name})
    if(NOT MINLEX_ARCHIVE_${name})
      return()
    endif()
  endforeach()
  # Abseil splits itself differently in each release, so the linker chooses among all its archives.
  cmake_path(GET MINLEX_ARCHIVE_absl_hash PARENT_PATH folder)
  file(GLOB abseil ${folder}/libabsl_*.a)
  list(JOIN abseil "," abseil)
  target_link_libraries(${target} PRIVATE minlex-compiler minlex-lexicon minlex-search
    minlex-automata minlex-spelling minlex-text ${MINLEX_ARCHIVE_re2}
    "$<LINK_GROUP:RESCAN,${abseil}>" ${MINLEX_ARCHIVE_xml2} ${MINLEX_ARCHIVE_lzma}
    ${MINLEX_ARCHIVE_icuuc} ${MINLEX_ARCHIVE_icudata} ${MINLEX_ARCHIVE_minizip}
    ${MINLEX_ARCHIVE_z})
  target_link_options(${target} PRIVATE
    -static-libstdc++ -static-libgcc LINKER:--as-needed LINKER:--gc-sections)
endfunction()
