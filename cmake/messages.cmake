# Only Protobuf's own package file knows the Abseil libraries that releases from 22 on link.
find_package(Protobuf QUIET CONFIG GLOBAL)
if(Protobuf_FOUND)
  get_target_property(Protobuf_PROTOC_EXECUTABLE protobuf::protoc LOCATION)
else()
  find_package(Protobuf 3.15 REQUIRED GLOBAL)
endif()

set(MINLEX_GENERATED_DIR ${PROJECT_BINARY_DIR}/generated)

# Runs protoc on each ROOT/NAME.proto and sets `sources` to the results. It runs while configuring,
# so that linters and editors find the headers before anything is built.
function(minlex_generate_messages sources root)
  set(scratch ${MINLEX_GENERATED_DIR}/scratch)
  file(MAKE_DIRECTORY ${scratch})
  set(results "")
  foreach(name IN LISTS ARGN)
    execute_process(COMMAND ${Protobuf_PROTOC_EXECUTABLE} -I${root} --cpp_out=${scratch}
      ${root}/${name}.proto COMMAND_ERROR_IS_FATAL ANY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${root}/${name}.proto)
    cmake_path(GET name PARENT_PATH folder)
    file(MAKE_DIRECTORY ${MINLEX_GENERATED_DIR}/${folder})
    foreach(suffix pb.h pb.cc)
      file(COPY_FILE ${scratch}/${name}.${suffix} ${MINLEX_GENERATED_DIR}/${name}.${suffix}
        ONLY_IF_DIFFERENT)
    endforeach()
    list(APPEND results ${MINLEX_GENERATED_DIR}/${name}.pb.cc)
  endforeach()
  set_source_files_properties(${results} PROPERTIES COMPILE_OPTIONS -w)
  set(${sources} ${results} PARENT_SCOPE)
endfunction()
