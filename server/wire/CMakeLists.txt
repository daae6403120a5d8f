minlex_generate_messages(messages ${PROJECT_SOURCE_DIR}/proto minlex/v1/lookup minlex/v1/store)

# What the server and its client share: the messages, their framing, addresses and TLS.
minlex_module(wire
  USES base
  LINKS $<BUILD_INTERFACE:Boost::headers> OpenSSL::SSL protobuf::libprotobuf Threads::Threads
    ${MINLEX_NGHTTP2_LIBRARY}
  SOURCES address.cc grpc_format.cc status.cc tls.cc ${messages})
target_include_directories(minlex-module-wire SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
target_compile_definitions(minlex-module-wire PRIVATE BOOST_ASIO_NO_DEPRECATED)
