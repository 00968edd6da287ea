# Speeds up compiling a target's files, in one of two ways.
#
# With OCTAVO_UNITY, the files of each folder are compiled as one, which suits a first build: most
# of a small file's time goes on the same headers and templates. Names that are private to a file
# must therefore differ within its folder. Otherwise the common headers, and any others that are
# named, are precompiled, which suits changing one file at a time.
function(octavo_share_headers target)
  get_target_property(sources ${target} SOURCES)
  if(NOT OCTAVO_UNITY)
    list(LENGTH sources count)
    list(TRANSFORM ARGN REPLACE "(.+)" "<\\1>" OUTPUT_VARIABLE others)
    if(count GREATER 5)
      target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/common_headers.h ${others})
    endif()
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    # Vector code includes itself once for each instruction set, so it must stand alone.
    file(STRINGS ${source} is_vector_code REGEX "^#define HWY_TARGET_INCLUDE")
    if(NOT is_vector_code)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# Makes the library octavo::NAME from every source file under src/FOLDER, but for those of a module
# within it. NAME is the folder's last part.
#   USES       the modules it may include, and with them whatever they may include
#   LIBRARIES  outside libraries that stay out of its headers
#   HEADERS    heavy ones that most of its files include
#   GLUE       it only directs other modules' work, so compiling it quickly matters more than its speed
function(octavo_module folder)
  cmake_parse_arguments(arg GLUE "" "USES;LIBRARIES;HEADERS" ${ARGN})
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  foreach(inner IN LISTS octavo_inner_folders)
    if(NOT inner STREQUAL folder)
      list(FILTER sources EXCLUDE REGEX "/src/${inner}/[^/]*$")
    endif()
  endforeach()
  add_library(octavo_${name} STATIC ${sources})
  add_library(octavo::${name} ALIAS octavo_${name})
  target_include_directories(octavo_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(octavo_${name} PRIVATE ${arg_LIBRARIES})
  if(arg_GLUE)
    target_compile_options(octavo_${name} PRIVATE ${glue_options})
  endif()
  octavo_share_headers(octavo_${name} ${arg_HEADERS})

  set(reach ${name})
  foreach(used IN LISTS arg_USES)
    target_link_libraries(octavo_${name} PUBLIC octavo::${used})
    get_target_property(further octavo_${used} OCTAVO_REACH)
    list(APPEND reach ${further})
  endforeach()
  list(REMOVE_DUPLICATES reach)
  set_target_properties(octavo_${name} PROPERTIES OCTAVO_REACH "${reach}")
  set_property(GLOBAL PROPERTY OCTAVO_MODULE_IN_${folder} ${name})
endfunction()

# Compiles a module and all that it reaches once, for the shared library and the program alike.
# Hidden symbols cannot be interposed, so the code is as quick as that of a program alone.
function(octavo_make_shareable name)
  get_target_property(reach octavo_${name} OCTAVO_REACH)
  list(TRANSFORM reach PREPEND octavo_)
  set_target_properties(${reach} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# Sets `result` to the innermost module that holds a path under src, or to nothing.
function(octavo_module_of path result)
  set(name "")
  while(NOT name AND path MATCHES "/")
    cmake_path(GET path PARENT_PATH path)
    get_property(name GLOBAL PROPERTY OCTAVO_MODULE_IN_${path})
  endwhile()
  set(${result} "${name}" PARENT_SCOPE)
endfunction()

# Stops the configuration if any file under src lies in no module, or includes a module beyond its
# own one's reach. Only `api` may include the library's public headers.
function(octavo_check_includes)
  set(root ${PROJECT_SOURCE_DIR}/src)
  file(GLOB_RECURSE files RELATIVE ${root} ${root}/*.cpp ${root}/*.h)
  foreach(file IN LISTS files)
    octavo_module_of(${file} name)
    if(NOT name)
      message(SEND_ERROR "src/${file} lies in no module")
      continue()
    endif()
    get_target_property(reach octavo_${name} OCTAVO_REACH)
    file(STRINGS ${root}/${file} includes REGEX "^#include \".*/")
    foreach(line IN LISTS includes)
      string(REGEX REPLACE "^#include \"([^\"]*).*" "\\1" header "${line}")
      octavo_module_of(${header} module)
      if(NOT module IN_LIST reach AND NOT "${name} ${header}" MATCHES "^api octavo/")
        message(SEND_ERROR "src/${file}: '${name}' may not include ${header}")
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
