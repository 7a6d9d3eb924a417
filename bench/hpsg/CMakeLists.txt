add_executable(bench_hpsg main.cpp)
target_link_libraries(bench_hpsg PRIVATE lingcp::tfs fmt::fmt)
lingcp_enable_warnings(bench_hpsg)
