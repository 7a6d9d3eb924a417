add_executable(bench_delay delay.cpp)
target_link_libraries(bench_delay PRIVATE lingcp::tfs fmt::fmt)
target_include_directories(bench_delay PRIVATE ${PROJECT_SOURCE_DIR}/tfs/src)
lingcp_enable_warnings(bench_delay)
