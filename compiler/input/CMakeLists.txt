# This is a module of its own so that a query subcommand can read a word list without the compiler.
minlex_module(input
  USES runtime unicode
  LINKS $<BUILD_INTERFACE:fmt::fmt-header-only> ${Iconv_LIBRARIES} ICU::uc ZLIB::ZLIB
  SOURCES
    aspell_list.cc block_reader.cc byte_source.cc decode.cc gunzip.cc line_cleaner.cc lines.cc
    look_alikes.cc open_text.cc personal_dictionaries.cc text_file.cc text_stream.cc word_length.cc
    word_list.cc)
