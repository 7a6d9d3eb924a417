add_executable(bench_joins main.cpp)
target_link_libraries(bench_joins PRIVATE lingcp::latcode fmt::fmt)
# The baselines get this processor's best instructions; the runtime is built as it ships.
target_compile_options(bench_joins PRIVATE -march=native)
lingcp_enable_warnings(bench_joins)
