add_executable(tdl_statements statements.cpp)
target_include_directories(tdl_statements PRIVATE ${PROJECT_SOURCE_DIR}/latcode/src)
target_link_libraries(tdl_statements PRIVATE lingcp::latcode)
lingcp_enable_warnings(tdl_statements)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME tdl_peer COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compare.py
                               $<TARGET_FILE:tdl_statements> --every 20)
set_tests_properties(tdl_peer PROPERTIES LABELS corpora SKIP_REGULAR_EXPRESSION "skipped: ")
