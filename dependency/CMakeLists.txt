lingcp_add_library(dependency)
target_link_libraries(lingcp_dependency PUBLIC lingcp::cp lingcp::textio PRIVATE Boost::headers fmt::fmt)

# Every file under grammars/ becomes a row {name, bytes} of a table, so that it is at hand in any folder.
file(GLOB_RECURSE grammars CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/grammars grammars/*)
set(rows "")
foreach(name ${grammars})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS grammars/${name})
  file(READ grammars/${name} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND rows "BuiltinFile{\"${name}\", \"${bytes}\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/builtin_files.inc CONTENT "@rows@" @ONLY)
target_include_directories(lingcp_dependency PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
