lingcp_add_tests(latcode CORPORA FOLDER latcode LIBRARIES lingcp::latcode)
