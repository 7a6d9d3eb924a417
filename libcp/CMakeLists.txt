lingcp_add_library(cp)
target_link_libraries(lingcp_cp PUBLIC range-v3::range-v3 PRIVATE Gecode::Gecode Threads::Threads)
