lingcp_add_tests(dominance CORPORA LIBRARIES lingcp::dominance)
