# `cmake --install`, the package for find_package, and the Debian package of `cpack`.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lingcp)
install(TARGETS lingcp_textio lingcp_cp lingcp_dominance lingcp_dependency lingcp_latcode lingcp_latcode_runtime
        lingcp_tfs EXPORT lingcp)
install(DIRECTORY textio/include/ libcp/include/ dominance/include/ dependency/include/ latcode/include/ tfs/include/
        TYPE INCLUDE)
install(EXPORT lingcp NAMESPACE lingcp:: FILE lingcpTargets.cmake DESTINATION ${package_folder})
# A program that was written for one release works with every later one.
write_basic_package_version_file(lingcpConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/lingcpConfig.cmake cmake/FindGecode.cmake cmake/FindUtf8proc.cmake
        ${PROJECT_BINARY_DIR}/lingcpConfigVersion.cmake DESTINATION ${package_folder})

install(DIRECTORY dependency/grammars DESTINATION ${CMAKE_INSTALL_DATADIR}/lingcp)
install(FILES README.md LICENSE TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC PATTERN CMakeLists.txt EXCLUDE)
if(LINGCP_BUILD_PROGRAM)
  install(TARGETS lingcp)
  install(FILES ${PROJECT_BINARY_DIR}/cli/lingcp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/cli/lingcp.bash RENAME lingcp
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The lingcp developers" CACHE STRING "The maintainer of the Debian package")
  set(CPACK_PACKAGE_DESCRIPTION "Scope readings, dependency parsing, type codes and typed feature structures:
the program, with its static libraries and their headers.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # `lingcp compile` needs the compiler, and a program that links the libraries needs the rest.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "g++ (>= 4:12), libfmt-dev, libgecode-dev, libpugixml-dev, librange-v3-dev, libutf8proc-dev, zlib1g-dev")
  # The prompt of `lingcp run -i` loads it if it is there.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libedit2)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, graphviz")
  include(CPack)
endif()
