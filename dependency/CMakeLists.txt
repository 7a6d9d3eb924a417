lingcp_add_library(dependency)
target_link_libraries(lingcp_dependency PUBLIC lingcp::cp lingcp::textio PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_include_directories(lingcp_dependency PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src/shared>)

# The grammars are built in, so that they are at hand in any folder.
file(GLOB_RECURSE grammars CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/grammars grammars/*)
lingcp_embed_files(lingcp_dependency builtin_files.inc BuiltinFile grammars ${grammars})
