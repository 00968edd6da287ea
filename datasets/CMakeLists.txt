# Unpacks the demonstration CT, if its package is installed. See README.md in this folder.
set(OCTAVO_SKULL_ARCHIVE /usr/share/doc/invesalius-examples/examples/Cranium.inv3
    CACHE FILEPATH "Cranium.inv3 from the package invesalius-examples")
set(folder ${CMAKE_CURRENT_BINARY_DIR})

if(NOT EXISTS ${OCTAVO_SKULL_ARCHIVE})
  message(STATUS "invesalius-examples is not installed: the demo will show the phantom")
elseif(NOT EXISTS ${folder}/skull.raw)
  file(ARCHIVE_EXTRACT INPUT ${OCTAVO_SKULL_ARCHIVE} DESTINATION ${folder}/unpacked PATTERNS */matrix.dat)
  file(GLOB samples ${folder}/unpacked/*/matrix.dat)
  file(RENAME ${samples} ${folder}/skull.raw)
  file(REMOVE_RECURSE ${folder}/unpacked)
endif()

if(EXISTS ${folder}/skull.raw)
  configure_file(skull.nhdr.in skull.nhdr COPYONLY)
endif()

file(GLOB documents CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.octavo *.dxf)
if(NOT EXISTS ${folder}/skull.raw)
  list(FILTER documents EXCLUDE REGEX "^skull")
endif()
foreach(document IN LISTS documents)
  configure_file(${document} ${document} COPYONLY)
endforeach()
