find_package(PkgConfig REQUIRED)
pkg_check_modules(GRPC REQUIRED IMPORTED_TARGET grpc++)
find_program(MINLEX_GRPC_PLUGIN grpc_cpp_plugin REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
execute_process(COMMAND ${Protobuf_PROTOC_EXECUTABLE} -I${PROJECT_SOURCE_DIR}/proto
  --plugin=protoc-gen-grpc=${MINLEX_GRPC_PLUGIN} --grpc_out=${generated} minlex/v1/lookup.proto
  COMMAND_ERROR_IS_FATAL ANY)
set(stubs ${generated}/minlex/v1/lookup.grpc.pb.cc)
set_source_files_properties(${stubs} PROPERTIES COMPILE_OPTIONS -w)

add_executable(minlex-grpc-peer grpc_peer.cc ${stubs})
target_link_libraries(minlex-grpc-peer PRIVATE PkgConfig::GRPC)
add_executable(minlex-load dialects.cc load.cc)
target_link_libraries(minlex-load PRIVATE Boost::headers)
add_executable(minlex-replication replication.cc)
foreach(target minlex-grpc-peer minlex-load minlex-replication)
  minlex_configure(${target})
  target_include_directories(${target} SYSTEM PRIVATE ${generated} ${MINLEX_GENERATED_DIR})
  target_link_libraries(${target} PRIVATE minlex-client)
endforeach()
