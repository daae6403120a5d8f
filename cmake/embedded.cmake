# Writes `output` from the template server/http/embedded.cc.in, with the files of the page and the
# descriptors of the protos as string literals.
function(minlex_embed_files output)
  set(http ${PROJECT_SOURCE_DIR}/server/http)
  file(GLOB paths CONFIGURE_DEPENDS ${http}/page/*.html ${http}/page/*.css ${http}/page/*.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(page_files "")
  foreach(path IN LISTS paths)
    cmake_path(GET path FILENAME name)
    file(READ ${path} text)
    string(APPEND page_files "      {\"${name}\", R\"embedded(${text})embedded\"sv},\n")
  endforeach()

  set(set_file ${MINLEX_GENERATED_DIR}/scratch/descriptors.pb)
  execute_process(COMMAND ${Protobuf_PROTOC_EXECUTABLE} -I. --include_source_info -o${set_file}
      minlex/v1/lookup.proto minlex/v1/store.proto
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/proto COMMAND_ERROR_IS_FATAL ANY)
  file(READ ${set_file} digits HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped ${digits})
  set(descriptors "\"${escaped}\"sv")
  configure_file(${http}/embedded.cc.in ${output} @ONLY)
  set_source_files_properties(${output} PROPERTIES
    COMPILE_OPTIONS -Wno-overlength-strings SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
