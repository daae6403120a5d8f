# gRPC's standard services, under the file names by which reflection clients know them.
set(standard ${MINLEX_GENERATED_DIR}/standard)
configure_file(standard/health.proto ${standard}/grpc/health/v1/health.proto COPYONLY)
foreach(version v1 v1alpha)
  configure_file(standard/reflection.proto.in ${standard}/grpc/reflection/${version}/reflection.proto @ONLY)
endforeach()
minlex_generate_messages(standard_messages ${standard}
  grpc/health/v1/health grpc/reflection/v1/reflection grpc/reflection/v1alpha/reflection)

include(${PROJECT_SOURCE_DIR}/cmake/methods.cmake)
minlex_generate_methods(Lookup kRead service/methods.h.in)
minlex_generate_methods(Store kWrite service/methods.h.in)
minlex_generate_messages(etcd_messages ${PROJECT_SOURCE_DIR} server/etcd/etcd)

include(${PROJECT_SOURCE_DIR}/cmake/embedded.cmake)
minlex_embed_files(${CMAKE_CURRENT_BINARY_DIR}/embedded.cc)

add_library(minlex-server STATIC
  catalog/catalog.cc catalog/pins.cc catalog/reloader.cc catalog/snapshot.cc
  etcd/client.cc etcd/cluster.cc etcd/follower.cc etcd/log.cc etcd/probe.cc etcd/snapshots.cc
  ${etcd_messages}
  grpc/call.cc grpc/early_resets.cc grpc/framer.cc grpc/session.cc
  http/caching.cc http/cors.cc http/json.cc http/json_reply.cc http/json_request.cc
  http/json_scalars.cc http/openapi.cc http/resources.cc http/routes.cc http/session.cc http/syntax.cc
  ${CMAKE_CURRENT_BINARY_DIR}/embedded.cc
  live/live.cc live/revision_waits.cc live/transfers.cc live/write_batcher.cc
  net/connection.cc net/listener.cc net/worker_pool.cc
  service/about.cc service/access.cc service/around.cc service/batches.cc service/download.cc
  service/gzip.cc service/lemmas.cc service/listings.cc service/method.cc service/records.cc
  service/outcome.cc service/page_token.cc service/scanning.cc service/similar.cc service/spelling.cc
  service/wire_fields.cc service/writes.cc
  call_counts.cc log.cc metrics.cc process.cc server.cc slow_query.cc ${standard_messages})
minlex_configure(minlex-server)
minlex_unity_build(minlex-server)
target_include_directories(minlex-server SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
target_compile_definitions(minlex-server PRIVATE BOOST_ASIO_NO_DEPRECATED)
target_link_libraries(minlex-server
  PUBLIC minlex-client minlex-lexicon minlex-store
  PRIVATE minlex-compiler absl::flat_hash_map absl::strings
    $<TARGET_NAME_IF_EXISTS:absl::log_globals> Boost::headers OpenSSL::Crypto
    protobuf::libprotobuf spdlog::spdlog Threads::Threads ZLIB::ZLIB ${MINLEX_NGHTTP2_LIBRARY})
