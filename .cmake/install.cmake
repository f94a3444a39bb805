include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/anneal)
install(DIRECTORY include/anneal TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
install(TARGETS anneal EXPORT anneal-targets)
install(EXPORT anneal-targets NAMESPACE anneal:: DESTINATION ${package_dir})
write_basic_package_version_file(anneal-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES .cmake/anneal-config.cmake ${PROJECT_BINARY_DIR}/anneal-config-version.cmake
        DESTINATION ${package_dir})
