# An instrumented library would need the same flags in its consumer.
if(NOT LINGCP_INSTALL OR CMAKE_CXX_FLAGS_RELEASE MATCHES sanitize)
  return()
endif()
foreach(way package fetch_content)
  add_test(NAME install_${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh ${way} ${PROJECT_BINARY_DIR})
  set_tests_properties(install_${way} PROPERTIES LABELS install COST 1000)
endforeach()
