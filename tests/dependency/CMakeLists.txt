lingcp_add_tests(dependency CORPORA LIBRARIES lingcp::dependency)
