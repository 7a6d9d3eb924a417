lingcp_add_library(dominance)
target_link_libraries(lingcp_dominance PUBLIC lingcp::cp lingcp::textio
                      PRIVATE fmt::fmt $<BUILD_INTERFACE:Boost::headers>
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> pugixml::pugixml)
target_include_directories(lingcp_dominance PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src/shared>)
