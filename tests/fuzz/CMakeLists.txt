add_library(lingcp_fuzz_readers STATIC readers.cpp)
target_link_libraries(lingcp_fuzz_readers PUBLIC lingcp_test_files PRIVATE lingcp::dominance lingcp::dependency
                      lingcp::latcode lingcp::tfs ZLIB::ZLIB)
target_include_directories(lingcp_fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR}/tfs/src)
lingcp_enable_warnings(lingcp_fuzz_readers)

add_executable(test_findings findings_test.cpp)
target_link_libraries(test_findings PRIVATE lingcp_test_support lingcp_fuzz_readers)
lingcp_enable_warnings(test_findings)
add_test(NAME findings COMMAND test_findings --warn NoAssertions)

# One program, which picks its reader by its own name, so that it is linked once.
add_library(lingcp_fuzz_entry OBJECT entry.cpp)
lingcp_enable_warnings(lingcp_fuzz_entry)
if(CMAKE_CXX_FLAGS_RELEASE MATCHES sanitize-coverage)
  add_executable(fuzz_decoder)
  target_link_libraries(fuzz_decoder PRIVATE lingcp_fuzz_entry lingcp_fuzz_readers -fsanitize=fuzzer)
  file(GLOB readers RELATIVE ${PROJECT_SOURCE_DIR}/tests/samples ${PROJECT_SOURCE_DIR}/tests/samples/*)
  foreach(reader ${readers} code_file)
    add_custom_command(TARGET fuzz_decoder POST_BUILD
                       COMMAND ${CMAKE_COMMAND} -E create_symlink fuzz_decoder ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/fuzz_${reader})
  endforeach()
endif()
