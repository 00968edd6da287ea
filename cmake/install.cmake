# What `cmake --install` and CPack ship. The target octavo_shipped builds just that.
add_custom_target(octavo_shipped ALL)
install(TARGETS octavo-cad octavo-dicom DESTINATION ${helper_folder})

if(OCTAVO_LIBRARY)
  include(CMakePackageConfigHelpers)
  set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Octavo)
  add_dependencies(octavo_shipped octavo_library)
  install(TARGETS octavo_library EXPORT Octavo INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY include/octavo TYPE INCLUDE)
  # The library's users need none of its dependencies, so the exported target is the whole package.
  install(EXPORT Octavo NAMESPACE Octavo:: FILE OctavoConfig.cmake DESTINATION ${package_folder})
  write_basic_package_version_file(OctavoConfigVersion.cmake COMPATIBILITY SameMajorVersion)
  install(FILES ${PROJECT_BINARY_DIR}/OctavoConfigVersion.cmake DESTINATION ${package_folder})
endif()

if(NOT OCTAVO_APPLICATION)
  return()
endif()

add_custom_command(OUTPUT octavo.1.gz DEPENDS octavo
  COMMAND octavo --manual > octavo.1
  COMMAND gzip -9nf octavo.1)
add_custom_target(octavo_manual DEPENDS octavo.1.gz)
add_dependencies(octavo_shipped octavo_manual)

set(share ${CMAKE_INSTALL_DATAROOTDIR})
set(manual_folder ${share}/doc/octavo)
install(TARGETS octavo)
install(DIRECTORY ${PROJECT_BINARY_DIR}/datasets DESTINATION ${data_folder}
        REGEX "CMakeFiles|Makefile|\\.cmake$" EXCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/octavo.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/octavo.desktop DESTINATION ${share}/applications)
install(FILES packaging/octavo.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES packaging/octavo-mime.xml DESTINATION ${share}/mime/packages RENAME octavo.xml)
install(FILES packaging/octavo.bash DESTINATION ${share}/bash-completion/completions RENAME octavo)
install(FILES packaging/octavo.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _octavo)
install(FILES README.md packaging/copyright DESTINATION ${manual_folder})
install(FILES datasets/README.md DESTINATION ${manual_folder}/datasets)
install(DIRECTORY docs examples DESTINATION ${manual_folder})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME octavo)
set(CPACK_PACKAGE_CONTACT "The Octavo authors <octavo@example.invalid>" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "real-time octree voxel visualiser and modeller")
set(CPACK_PACKAGE_DESCRIPTION [[
Octavo stores a CT scan as a linear octree and turns it in real time with no
GPU. It also opens CAD parts and drawings, and has a non-manifold modeller
with exact Booleans, unfolding and 2D loop tools. This package holds the
program, and the C++ library with its headers. It is not a diagnostic device.]])
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# These are loaded while the program runs, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-inter, fonts-nanum, libegl1, libgl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS ffmpeg)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
