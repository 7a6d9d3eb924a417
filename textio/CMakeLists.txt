lingcp_add_library(textio)
target_link_libraries(lingcp_textio PRIVATE fmt::fmt Utf8proc::Utf8proc ZLIB::ZLIB)
