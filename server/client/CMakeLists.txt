minlex_generate_messages(lookup_messages ${PROJECT_SOURCE_DIR}/proto minlex/v1/lookup)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/proto DESTINATION ${CMAKE_INSTALL_DATADIR}/minlex)

# The server links this too, for the messages and for wire/.
minlex_library(client
  DESCRIPTION "A client of the minlex lookup service"
  REQUIRES minlex-runtime libnghttp2 openssl protobuf
  LIBS -pthread
  SOURCES
    channel.cc client.cc link.cc spelling_calls.cc ${lookup_messages}
    ../wire/address.cc ../wire/grpc_format.cc ../wire/status.cc ../wire/tls.cc)
target_include_directories(minlex-client SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
target_link_libraries(minlex-client
  PUBLIC minlex::runtime
  PRIVATE $<BUILD_INTERFACE:Boost::headers> OpenSSL::SSL protobuf::libprotobuf Threads::Threads
    ${MINLEX_NGHTTP2_LIBRARY})
