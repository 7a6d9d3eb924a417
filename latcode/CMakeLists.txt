# What a parser links to query a code file. It must stay free of libcp and Gecode.
lingcp_add_library(latcode_runtime runtime)
target_include_directories(lingcp_latcode_runtime PRIVATE .)
target_link_libraries(lingcp_latcode_runtime PUBLIC lingcp::textio PRIVATE ZLIB::ZLIB)

lingcp_add_library(latcode)
target_include_directories(lingcp_latcode PRIVATE .)
target_link_libraries(lingcp_latcode PUBLIC lingcp::cp lingcp::latcode_runtime lingcp::textio PRIVATE $<BUILD_INTERFACE:Boost::headers>)
target_include_directories(lingcp_latcode PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src/shared>)
