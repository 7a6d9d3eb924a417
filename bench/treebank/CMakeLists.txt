add_executable(bench_treebank main.cpp)
target_link_libraries(bench_treebank PRIVATE lingcp::dependency fmt::fmt)
lingcp_enable_warnings(bench_treebank)
