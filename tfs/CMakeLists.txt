lingcp_add_library(tfs)
target_link_libraries(lingcp_tfs PUBLIC lingcp::latcode lingcp::textio PRIVATE fmt::fmt)
