# Run through cmake-js, which supplies Node's headers. binding.gyp is the same build for node-gyp.
cmake_minimum_required(VERSION 3.15)
project(ginv CXX)

option(GINV_WERROR "Treat compiler warnings as errors" OFF)
option(GINV_SANITIZE "Build with AddressSanitizer and UBSan, for npm run test:sanitize" OFF)
option(GINV_PORTABLE "Build for any Linux system with glibc, for npm run release" OFF)

# Homebrew keeps OpenBLAS out of its main prefix.
foreach(brew $ENV{HOMEBREW_PREFIX} /opt/homebrew /usr/local)
  list(APPEND PREFIXES ${brew}/opt/openblas ${brew}/opt/suite-sparse)
endforeach()
list(PREPEND CMAKE_SYSTEM_PREFIX_PATH ${PREFIXES})

# Searched for by file name, as SuiteSparse 5 ships no CMake packages.
find_path(SUITESPARSE_INCLUDE_DIR SuiteSparseQR.hpp PATH_SUFFIXES suitesparse)
foreach(name openblas umfpack spqr cholmod amd suitesparseconfig)
  find_library(${name}_LIBRARY ${name})
  list(APPEND LIBRARIES ${${name}_LIBRARY})
endforeach()
if("${SUITESPARSE_INCLUDE_DIR};${LIBRARIES}" MATCHES "[A-Za-z_]+-NOTFOUND")
  message(FATAL_ERROR "${CMAKE_MATCH_0}: ginv needs OpenBLAS and SuiteSparse; see docs/install.md")
endif()
find_package(Threads REQUIRED)

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS native/*.cpp)
add_library(ginv SHARED ${SOURCES} ${CMAKE_JS_SRC})
set_target_properties(ginv PROPERTIES
  PREFIX ""
  SUFFIX ".node"
  CXX_STANDARD 17
  CXX_STANDARD_REQUIRED ON
  CXX_VISIBILITY_PRESET hidden)
target_include_directories(ginv PRIVATE native)
target_include_directories(ginv SYSTEM PRIVATE ${CMAKE_JS_INC} ${SUITESPARSE_INCLUDE_DIR})
target_compile_definitions(ginv PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS
  NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
# Sums in doubled precision need every product rounded as written, so nothing may be fused.
target_compile_options(ginv PRIVATE -O3 -ffp-contract=off -Wall -Wextra -Wno-psabi
  $<$<BOOL:${GINV_WERROR}>:-Werror>)
# Parsing napi.h is about half the work of compiling a kernel.
if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.16)
  target_precompile_headers(ginv PRIVATE <napi.h> <algorithm> <cmath> <numeric>)
endif()
target_link_libraries(ginv PRIVATE ${LIBRARIES} Threads::Threads ${CMAKE_DL_LIBS})

# An old system's C++ library lacks what the addon uses, so it keeps a copy to itself.
if(GINV_PORTABLE)
  target_link_options(ginv PRIVATE -static-libstdc++
    -Wl,--version-script=${CMAKE_SOURCE_DIR}/scripts/release/exports.map)
endif()

if(GINV_SANITIZE)
  set(SANITIZERS -fsanitize=address,undefined,float-cast-overflow)
  target_compile_options(ginv PRIVATE ${SANITIZERS} -fno-sanitize-recover=all
    -O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  target_link_options(ginv PRIVATE ${SANITIZERS})
endif()
