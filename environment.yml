# Everything that builds and tests Octavo on any Linux, without root. See docs/installing.md.
name: octavo
channels:
  - conda-forge
  - nodefaults
dependencies:
  # Tools
  - c-compiler
  - ccache
  - cmake
  - cxx-compiler
  - ninja
  - pkg-config
  # The library
  - blosc
  - bzip2
  - cairo
  - eigen
  - fmt
  - giflib
  - glm
  - gmp
  - libhwy
  - libitk-devel  # for its copy of GDCM, since the package gdcm has no headers
  - libjpeg-turbo
  - libpng
  - libtiff
  - libzip
  - muparser
  - nanoflann
  - nlohmann_json
  - occt=*=novtk*
  - pugixml
  - tbb-devel
  - zlib
  - zstd
  # The program
  - cli11
  - epoxy
  - fontconfig
  - imgui
  - libegl-devel
  - libgl-devel
  - sdl2
  # The Python package
  - distributed
  - nibabel
  - numpy
  - pip
  - pybind11
  - python
  - scipy
  - setuptools
  - simpleitk
  # Tests and benchmarks
  - assimp
  - benchmark
  - embree
  - ezdxf
  - ffmpeg
  - geos
  - gtest
  - pillow
  - poppler
  - pydicom
  - pytest
  - rapidcheck
  - svgelements
  - zarr
