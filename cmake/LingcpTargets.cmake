# The shapes that all targets of the project share.

function(lingcp_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                         $<$<BOOL:${LINGCP_WARNINGS_AS_ERRORS}>:-Werror>
                         # Designated initialisers leave defaults out on purpose.
                         -Wno-missing-field-initializers)
endfunction()

# lingcp::<name>, from include/ of the current folder, and its src/ or else the folder that is named.
function(lingcp_add_library name)
  set(folder src)
  if(ARGN)
    set(folder ${ARGN})
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(lingcp_${name} STATIC ${sources})
  add_library(lingcp::${name} ALIAS lingcp_${name})
  set_target_properties(lingcp_${name} PROPERTIES EXPORT_NAME ${name})
  # A project that fetches lingcp builds only the libraries that it links.
  if(NOT LINGCP_INSTALL)
    set_target_properties(lingcp_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  target_compile_features(lingcp_${name} PUBLIC cxx_std_20)
  target_include_directories(lingcp_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> PRIVATE ${folder})
  lingcp_enable_warnings(lingcp_${name})
endfunction()

# Makes each of the files a row `row_type{name, bytes}` of generated/<table>, for `target` to include.
function(lingcp_embed_files target table row_type folder)
  set(rows "")
  foreach(name ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
    file(READ ${folder}/${name} bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND rows "${row_type}{\"${name}\", \"${bytes}\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT generated/${table} CONTENT "@rows@" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
