minlex_module(client
  USES runtime wire
  LINKS $<BUILD_INTERFACE:Boost::headers> OpenSSL::SSL protobuf::libprotobuf
  SOURCES channel.cc client.cc http2_connection.cc link.cc remote_dictionary.cc remote_lexicon.cc
    remote_scan.cc
    remote_searches.cc remote_store.cc text_pieces.cc)
target_include_directories(minlex-module-client SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
target_compile_definitions(minlex-module-client PRIVATE BOOST_ASIO_NO_DEPRECATED)
# Lexicon and the requests to write are all in their headers, so the client links nothing for them.
target_include_directories(minlex-module-client PUBLIC ${PROJECT_SOURCE_DIR}/runtime/lexicon/include)
