# A compiler from a conda environment cannot use the system's libraries, only those beside it.
set(conda $ENV{CONDA_PREFIX})
if(conda AND CMAKE_CXX_COMPILER MATCHES "^${conda}/")
  list(PREPEND CMAKE_PREFIX_PATH ${conda})
  list(APPEND CMAKE_IGNORE_PREFIX_PATH /usr /usr/local /)
  list(APPEND CMAKE_INSTALL_RPATH ${conda}/lib)
endif()

find_package(BZip2 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(GIF REQUIRED)
find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(Iconv REQUIRED)
find_package(JPEG REQUIRED)
find_package(nanoflann REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(PNG REQUIRED)
find_package(muparser REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(blosc REQUIRED IMPORTED_TARGET blosc)
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(libzstd REQUIRED IMPORTED_TARGET libzstd)

if(OCTAVO_APPLICATION)
  find_package(CLI11 REQUIRED)
  pkg_check_modules(epoxy REQUIRED IMPORTED_TARGET epoxy)
  pkg_check_modules(fontconfig REQUIRED IMPORTED_TARGET fontconfig)
  pkg_check_modules(sdl2 REQUIRED IMPORTED_TARGET sdl2)
  pkg_check_modules(imgui QUIET IMPORTED_TARGET imgui)
endif()

# For libraries whose packages carry no usable CMake or pkg-config file.
function(octavo_import name header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name} REQUIRED)
  find_library(${name}_LIBRARY NAMES ${ARGN} REQUIRED)
  add_library(imported::${name} UNKNOWN IMPORTED)
  set_target_properties(imported::${name} PROPERTIES
    IMPORTED_LOCATION ${${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endfunction()

# conda-forge's Dear ImGui has only a CMake file, which insists on Vulkan.
if(imgui_FOUND)
  add_library(imported::imgui ALIAS PkgConfig::imgui)
elseif(OCTAVO_APPLICATION)
  octavo_import(imgui imgui.h imgui)
endif()

# GDCM's own CMake file insists on its tools and its Python and VTK bindings. In conda-forge, only
# the copy within ITK has headers.
find_path(gdcm_INCLUDE_DIR gdcmImage.h PATH_SUFFIXES gdcm-3.0 gdcm-3.1 gdcm-3.2 ITK-5.4 ITK-6.0 REQUIRED)
add_library(imported::gdcm INTERFACE IMPORTED)
target_include_directories(imported::gdcm INTERFACE ${gdcm_INCLUDE_DIR})
foreach(part MSFF DSED Common)
  set(name gdcm${part})
  if(gdcm_INCLUDE_DIR MATCHES "ITK-([0-9.]+)$")
    set(name libitkgdcm${part}-${CMAKE_MATCH_1}.so.1)
  endif()
  find_library(gdcm${part}_LIBRARY ${name} REQUIRED)
  target_link_libraries(imported::gdcm INTERFACE ${gdcm${part}_LIBRARY})
endforeach()

# Open CASCADE's own CMake file insists on all its modules. Version 7.8 renamed the readers.
octavo_import(opencascade STEPControl_Reader.hxx TKDESTEP TKSTEP)
find_library(opencascade_iges_LIBRARY NAMES TKDEIGES TKIGES REQUIRED)
find_library(opencascade_step_base_LIBRARY NAMES TKDESTEP TKSTEPBase REQUIRED)
find_library(opencascade_step_styles_LIBRARY NAMES TKDESTEP TKSTEPAttr REQUIRED)
target_link_libraries(imported::opencascade INTERFACE
  ${opencascade_iges_LIBRARY} ${opencascade_step_styles_LIBRARY} ${opencascade_step_base_LIBRARY}
  TKXSBase TKShHealing TKGeomAlgo TKMesh TKTopAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel)
octavo_import(opencascade_maths opencascade/GeomAPI_IntSS.hxx TKGeomAlgo)
target_include_directories(imported::opencascade_maths INTERFACE ${opencascade_INCLUDE_DIR})
target_link_libraries(imported::opencascade_maths INTERFACE TKGeomBase TKG3d TKG2d TKMath TKernel)
