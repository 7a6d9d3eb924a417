lingcp_add_tests(tfs CORPORA FOLDER tfs LIBRARIES lingcp::tfs)
