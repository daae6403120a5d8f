# Gives a target the project's own flags. None of them reaches the target's users.
function(minlex_configure target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers $<$<BOOL:${MINLEX_WARNINGS_AS_ERRORS}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    string(COMPARE EQUAL "${MINLEX_SANITIZERS}" thread has_tsan)
    # The first takes an included source for a header. The second is about fences inside Asio.
    target_compile_options(${target} PRIVATE
      $<$<BOOL:$<TARGET_PROPERTY:UNITY_BUILD>>:-Wno-subobject-linkage>
      $<$<BOOL:${has_tsan}>:-Wno-tsan>)
    if(has_tsan)
      # This macro gives protobuf's maps another layout than the installed library's. libstdc++ must
      # still know of TSan.
      target_compile_options(${target} PRIVATE -U__SANITIZE_THREAD__ -D_GLIBCXX_TSAN=1)
    endif()
    # GCC 12 finds overlapping copies in `"text" + std::string`, wherever it happens to inline that.
    if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
      target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
  endif()
  if(MINLEX_SANITIZERS)
    target_compile_options(${target} PRIVATE
      -fsanitize=${MINLEX_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PRIVATE -fsanitize=${MINLEX_SANITIZERS})
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
  endif()
endfunction()

# Builds the targets as unity builds. So names must differ within a target, even in anonymous
# namespaces.
function(minlex_unity_build)
  if(MINLEX_UNITY_BUILD)
    set_target_properties(${ARGN} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
  endif()
endfunction()
