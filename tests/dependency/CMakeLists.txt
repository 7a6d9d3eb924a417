lingcp_add_tests(dependency CORPORA FOLDER dependency LIBRARIES lingcp::dependency)
# The oracle tries millions of pairs of trees.
set_source_files_properties(brute_force_test.cpp random_grammar.cpp PROPERTIES COMPILE_OPTIONS -O2
                            SKIP_UNITY_BUILD_INCLUSION ON)
