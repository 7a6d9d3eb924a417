# Each program is built and run by the tests, and must print the .expected file beside it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE lingcp::cp lingcp::dominance lingcp::dependency lingcp::latcode lingcp::tfs)
  lingcp_enable_warnings(example_${name})
  add_test(NAME example_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND bash -o pipefail -c "\"$0\" | diff -u examples/${name}.expected -" $<TARGET_FILE:example_${name}>)
endforeach()
