# What a parser links to query a code file. It must stay free of libcp and Gecode.
file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.cpp)
add_library(lingcp_latcode_runtime STATIC ${runtime_sources})
add_library(lingcp::latcode_runtime ALIAS lingcp_latcode_runtime)
set_target_properties(lingcp_latcode_runtime PROPERTIES EXPORT_NAME latcode_runtime)
target_compile_features(lingcp_latcode_runtime PUBLIC cxx_std_20)
target_include_directories(lingcp_latcode_runtime PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           PRIVATE .)
target_link_libraries(lingcp_latcode_runtime PUBLIC lingcp::textio PRIVATE ZLIB::ZLIB)
lingcp_enable_warnings(lingcp_latcode_runtime)

lingcp_add_library(latcode)
target_include_directories(lingcp_latcode PRIVATE .)
target_link_libraries(lingcp_latcode PUBLIC lingcp::cp lingcp::latcode_runtime lingcp::textio)
