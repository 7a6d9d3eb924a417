lingcp_add_tests(textio LIBRARIES lingcp::textio)
