lingcp_add_library(tfs)
target_link_libraries(lingcp_tfs PUBLIC lingcp::latcode lingcp::textio PRIVATE fmt::fmt)

# Native code is compiled against these headers, and calls back into the program that loads it.
file(GLOB native_headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} include/lingcp/tfs/ids.hpp
     src/machine/*.hpp src/native/*steps.hpp src/native/loading.hpp src/program/*.hpp src/signature/*.hpp src/structure/*.hpp)
lingcp_embed_files(lingcp_tfs native_headers.inc Header . ${native_headers})
target_link_libraries(lingcp_tfs PRIVATE ${CMAKE_DL_LIBS})
target_link_options(lingcp_tfs INTERFACE "LINKER:--export-dynamic-symbol=_ZN*6lingcp3tfs6detail*")

# Its loop is flattened, and beside other sources it would take in their slow paths too.
set_source_files_properties(src/machine/interpreter.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
