find_package(Catch2 2.13 REQUIRED)

add_library(lingcp_test_files STATIC support/support.cpp)
target_include_directories(lingcp_test_files PUBLIC .)
target_compile_definitions(lingcp_test_files PRIVATE LINGCP_PROGRAM="$<TARGET_FILE:lingcp>"
                           LINGCP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(lingcp_test_files PUBLIC -O0)
lingcp_enable_warnings(lingcp_test_files)

add_library(lingcp_test_support STATIC support/main.cpp)
target_link_libraries(lingcp_test_support PUBLIC lingcp_test_files Catch2::Catch2 fmt::fmt nlohmann_json::nlohmann_json)
lingcp_enable_warnings(lingcp_test_support)

# test_<name>, from the sources in the current folder, with sight of the private headers in <folder>/src.
# With CORPORA, its cases tagged [corpora] become a CTest test of their own, under that label.
function(lingcp_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg CORPORA FOLDER LIBRARIES)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE lingcp_test_support ${arg_LIBRARIES})
  if(arg_FOLDER)
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/${arg_FOLDER}/src)
  endif()
  lingcp_enable_warnings(test_${name})
  add_test(NAME ${name} COMMAND test_${name} --warn NoAssertions ~[corpora])
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran")

  if(arg_CORPORA)
    add_test(NAME ${name}_corpora COMMAND test_${name} --warn NoAssertions [corpora])
    set_tests_properties(${name}_corpora PROPERTIES LABELS corpora FAIL_REGULAR_EXPRESSION "No tests ran"
                         SKIP_REGULAR_EXPRESSION "skipped: LINGCP_CORPORA")
  endif()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
