lingcp_add_library(latcode)
target_link_libraries(lingcp_latcode PUBLIC lingcp::cp lingcp::textio)
