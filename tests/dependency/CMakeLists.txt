lingcp_add_tests(dependency LIBRARIES lingcp::dependency)
