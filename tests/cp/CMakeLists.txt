lingcp_add_tests(cp LIBRARIES lingcp::cp)
