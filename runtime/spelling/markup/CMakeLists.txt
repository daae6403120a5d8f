minlex_module(markup
  USES runtime text spelling
  LINKS ${LIBXML2_LIBRARIES} ${MINLEX_MD4C_LIBRARY}
  SOURCES check_document.cc code.cc code_syntax.cc entities.cc escapes.cc file_types.cc html.cc
    html_repair.cc markdown.cc markdown_extensions.cc po.cc prose.cc rst.cc rst_inline.cc
    tex.cc tex_names.cc)
target_include_directories(minlex-module-markup SYSTEM PRIVATE
  ${LIBXML2_INCLUDE_DIRS} ${MINLEX_MD4C_INCLUDE_DIR})
target_link_libraries(minlex-module-markup PRIVATE ICU::uc)  # libxml2's headers may include its.
