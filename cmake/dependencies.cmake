find_package(BZip2 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(GIF REQUIRED)
find_package(glm REQUIRED)
find_package(hwy REQUIRED)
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
pkg_check_modules(tinygltf REQUIRED IMPORTED_TARGET tinygltf)

if(OCTAVO_APPLICATION)
  find_package(CLI11 REQUIRED)
  pkg_check_modules(epoxy REQUIRED IMPORTED_TARGET epoxy)
  pkg_check_modules(fontconfig REQUIRED IMPORTED_TARGET fontconfig)
  pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
  pkg_check_modules(sdl2 REQUIRED IMPORTED_TARGET sdl2)
endif()

# For libraries whose Debian packages carry no usable CMake or pkg-config file.
function(octavo_import name header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name} REQUIRED)
  find_library(${name}_LIBRARY NAMES ${ARGN} REQUIRED)
  add_library(imported::${name} UNKNOWN IMPORTED)
  set_target_properties(imported::${name} PROPERTIES
    IMPORTED_LOCATION ${${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endfunction()

# GDCM's own CMake file insists on its tools and its Python and VTK bindings.
find_path(gdcm_INCLUDE_DIR gdcmImage.h PATH_SUFFIXES gdcm-3.0 gdcm-3.1 gdcm-3.2 REQUIRED)
octavo_import(gdcm gdcmImage.h gdcmMSFF)
foreach(part DSED Common)
  find_library(gdcm${part}_LIBRARY gdcm${part} REQUIRED)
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

octavo_import(nifti nifti2_io.h nifti2)
octavo_import(teem teem/nrrd.h teem)
