lingcp_add_library(cp)
target_link_libraries(lingcp_cp PUBLIC range-v3::range-v3
                      PRIVATE lingcp::textio $<BUILD_INTERFACE:Boost::headers> Gecode::Gecode Threads::Threads)

# Gecode does not export the type information that this check needs.
if(CMAKE_CXX_FLAGS_RELEASE MATCHES undefined)
  target_compile_options(lingcp_cp PRIVATE -fno-sanitize=vptr)
endif()
