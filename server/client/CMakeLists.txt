minlex_generate_messages(lookup_messages ${PROJECT_SOURCE_DIR}/proto minlex/v1/lookup)

# The server links this too, for the messages and for wire/.
minlex_library(client
  DESCRIPTION "A client of the minlex lookup service"
  PUBLIC runtime
  LINKS $<BUILD_INTERFACE:Boost::headers> OpenSSL::SSL protobuf::libprotobuf Threads::Threads
    ${MINLEX_NGHTTP2_LIBRARY}
  PACKAGES libnghttp2 openssl protobuf
  LIBS -pthread
  SOURCES
    channel.cc client.cc link.cc spelling_calls.cc text_pieces.cc ${lookup_messages}
    ../wire/address.cc ../wire/grpc_format.cc ../wire/status.cc ../wire/tls.cc)
target_include_directories(minlex-client SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
