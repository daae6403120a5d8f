# gRPC's standard services, under the file names by which reflection clients know them.
set(standard ${MINLEX_GENERATED_DIR}/standard)
configure_file(standard/health.proto ${standard}/grpc/health/v1/health.proto COPYONLY)
foreach(version v1 v1alpha)
  configure_file(standard/reflection.proto.in ${standard}/grpc/reflection/${version}/reflection.proto @ONLY)
endforeach()
minlex_generate_messages(standard_messages ${standard}
  grpc/health/v1/health grpc/reflection/v1/reflection grpc/reflection/v1alpha/reflection)

include(${PROJECT_SOURCE_DIR}/cmake/methods.cmake)
minlex_generate_methods(${PROJECT_SOURCE_DIR}/proto/minlex/v1/lookup.proto
  service/lookup_methods.h.in ${MINLEX_GENERATED_DIR}/server/service/lookup_methods.h)

foreach(kind html css js)
  file(READ http/page/page.${kind} page_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS http/page/page.${kind})
endforeach()
configure_file(http/page.cc.in page.cc @ONLY)

add_library(minlex-server STATIC
  catalog/catalog.cc catalog/pins.cc catalog/reloader.cc catalog/snapshot.cc
  grpc/call.cc grpc/early_resets.cc grpc/framer.cc grpc/session.cc
  http/json.cc http/json_reply.cc http/json_request.cc http/json_scalars.cc http/routes.cc
  http/session.cc http/syntax.cc
  ${CMAKE_CURRENT_BINARY_DIR}/page.cc
  net/connection.cc net/listener.cc net/worker_pool.cc
  service/about.cc service/batches.cc service/gzip.cc service/lemmas.cc
  service/listings.cc service/method.cc
  service/outcome.cc service/page_token.cc service/scanning.cc service/similar.cc service/spelling.cc
  service/token.cc
  log.cc metrics.cc process.cc server.cc ${standard_messages} $<TARGET_OBJECTS:minlex-module-json>)
minlex_configure(minlex-server)
minlex_unity_build(minlex-server)
target_include_directories(minlex-server SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
target_compile_definitions(minlex-server PRIVATE BOOST_ASIO_NO_DEPRECATED)
target_link_libraries(minlex-server
  PUBLIC minlex-client minlex-lexicon
  PRIVATE absl::flat_hash_map absl::strings
    $<TARGET_NAME_IF_EXISTS:absl::log_globals> Boost::headers OpenSSL::Crypto
    protobuf::libprotobuf spdlog::spdlog Threads::Threads ZLIB::ZLIB ${MINLEX_NGHTTP2_LIBRARY})
