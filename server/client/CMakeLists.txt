minlex_module(client
  USES runtime wire
  LINKS $<BUILD_INTERFACE:Boost::headers> OpenSSL::SSL protobuf::libprotobuf
  SOURCES channel.cc client.cc link.cc remote_dictionary.cc remote_lexicon.cc remote_scan.cc text_pieces.cc)
target_include_directories(minlex-module-client SYSTEM PRIVATE ${MINLEX_GENERATED_DIR})
target_compile_definitions(minlex-module-client PRIVATE BOOST_ASIO_NO_DEPRECATED)
# The interface Lexicon is all in its header, so the client links nothing for it.
target_include_directories(minlex-module-client PUBLIC ${PROJECT_SOURCE_DIR}/runtime/lexicon/include)
