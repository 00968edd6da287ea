# Parses the common headers, and any others that are named, once for all of a target's files.
function(octavo_precompile target)
  list(TRANSFORM ARGN REPLACE "(.+)" "<\\1>" OUTPUT_VARIABLE others)
  target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/common_headers.h ${others})
endfunction()

# Makes the library octavo::NAME from every source file under src/NAME.
#   USES       the modules it may include, and with them whatever they may include
#   LIBRARIES  outside libraries that stay out of its headers
#   HEADERS    heavy ones that most of its files include
function(octavo_module name)
  cmake_parse_arguments(arg "" "" "USES;LIBRARIES;HEADERS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(octavo_${name} STATIC ${sources})
  add_library(octavo::${name} ALIAS octavo_${name})
  target_include_directories(octavo_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(octavo_${name} PRIVATE ${arg_LIBRARIES})
  list(LENGTH sources count)
  if(count GREATER 5)
    octavo_precompile(octavo_${name} ${arg_HEADERS})
  endif()

  set(reach ${name})
  foreach(used IN LISTS arg_USES)
    target_link_libraries(octavo_${name} PUBLIC octavo::${used})
    get_target_property(further octavo_${used} OCTAVO_REACH)
    list(APPEND reach ${further})
  endforeach()
  list(REMOVE_DUPLICATES reach)
  set_target_properties(octavo_${name} PROPERTIES OCTAVO_REACH "${reach}")
  octavo_check_includes(${name} "${reach}")
endfunction()

# Compiles a module and all that it reaches once, for the shared library and the program alike.
# Hidden symbols cannot be interposed, so the code is as quick as that of a program alone.
function(octavo_make_shareable name)
  get_target_property(reach octavo_${name} OCTAVO_REACH)
  list(TRANSFORM reach PREPEND octavo_)
  set_target_properties(${reach} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# Stops the configuration if a file of the module includes a module beyond its reach. Only `api`
# may include the library's public headers.
function(octavo_check_includes name reach)
  file(GLOB_RECURSE files ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp ${PROJECT_SOURCE_DIR}/src/${name}/*.h)
  foreach(file IN LISTS files)
    file(STRINGS ${file} includes REGEX "^#include \".*/")
    foreach(line IN LISTS includes)
      string(REGEX REPLACE "^#include \"([^/]*)/.*" "\\1" module "${line}")
      if(NOT module IN_LIST reach AND NOT "${name} ${module}" STREQUAL "api octavo")
        message(SEND_ERROR "${file}: '${name}' may not include '${module}'")
      endif()
    endforeach()
  endforeach()
endfunction()

# Gives a target the header NAME_sources.h, with FOLDER/a.b as the string octavo::NAME::a_b.
function(octavo_embed target name folder)
  file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(file IN LISTS files)
    get_filename_component(constant ${file} NAME)
    string(MAKE_C_IDENTIFIER ${constant} constant)
    file(READ ${file} text)
    string(APPEND constants "inline constexpr const char* ${constant} = R\"text(${text})text\";\n")
  endforeach()
  file(CONFIGURE OUTPUT generated/${name}_sources.h @ONLY
       CONTENT "#pragma once\nnamespace octavo::@name@ {\n@constants@}\n")
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
