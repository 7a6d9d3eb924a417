lingcp_add_library(dependency)
target_link_libraries(lingcp_dependency PUBLIC lingcp::cp lingcp::textio PRIVATE fmt::fmt)
