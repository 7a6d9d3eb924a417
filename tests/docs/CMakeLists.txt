lingcp_add_tests(docs)
