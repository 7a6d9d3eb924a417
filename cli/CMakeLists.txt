find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(lingcp ${sources})
target_include_directories(lingcp PRIVATE .)
target_compile_definitions(lingcp PRIVATE LINGCP_VERSION="${PROJECT_VERSION}")
target_link_libraries(lingcp PRIVATE lingcp::dominance lingcp::dependency lingcp::latcode lingcp::tfs CLI11::CLI11 fmt::fmt
                      Threads::Threads ${CMAKE_DL_LIBS})
lingcp_enable_warnings(lingcp)

add_custom_command(TARGET lingcp POST_BUILD BYPRODUCTS lingcp.1 lingcp.bash
                   COMMAND lingcp --man-page > lingcp.1 COMMAND lingcp --bash-completion > lingcp.bash)
