cmake_minimum_required(VERSION 3.21)
project(ordflow VERSION 0.2.0 LANGUAGES CXX)

option(ORDFLOW_CLI "Build the command line, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(ORDFLOW_PYTHON "Build the Python extension; pip sets it" OFF)
option(ORDFLOW_TESTS "Build the tests" OFF)
option(ORDFLOW_WERROR "Treat compiler warnings as errors" OFF)
option(ORDFLOW_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ORDFLOW_SANITIZE_THREADS "Build with ThreadSanitizer, and only the threaded tests" OFF)
option(ORDFLOW_FUZZ "Instrument for libFuzzer, which needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release)
  else()
    add_compile_options(-O3)  # For this folder alone; the enclosing project chooses for itself.
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
list(PREPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/scripts/cmake)
include(scripts/cmake/dependencies.cmake)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 raises it on plain string concatenation.
  add_compile_options(-Wno-restrict)
endif()
# Wide registers pass only between inlined functions, so no calling convention is at stake.
add_compile_options(-Wno-psabi -fno-trapping-math -fno-math-errno)
if(ORDFLOW_WERROR)
  add_compile_options(-Werror)
endif()
if(ORDFLOW_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(ORDFLOW_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
  # The sanitizer cannot see into the system's TBB, so plain threads stand in for it.
  foreach(header global_control info parallel_for task_arena)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/plain_tbb/tbb/${header}.h
      CONTENT "#include \"${PROJECT_SOURCE_DIR}/tests/helpers/plain_tbb.hpp\"\n")
  endforeach()
  include_directories(${PROJECT_BINARY_DIR}/plain_tbb)
endif()
if(ORDFLOW_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
endif()
if(ORDFLOW_PYTHON)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
endif()

add_library(ordflow STATIC)
add_library(ordflow::ordflow ALIAS ordflow)
target_compile_features(ordflow PUBLIC cxx_std_20)
target_include_directories(ordflow PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(ordflow PRIVATE fmt::fmt METIS::METIS pugixml::pugixml TBB::tbb ZLIB::ZLIB)

# The library with the headers of all its layers, for the programs of this project.
add_library(ordflow_internals INTERFACE)
target_link_libraries(ordflow_internals INTERFACE ordflow)

include(scripts/cmake/standard_library.cmake)
include(scripts/cmake/layers.cmake)
include(scripts/cmake/embed.cmake)
add_subdirectory(src)
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
include(scripts/cmake/package.cmake)

add_executable(boost_pass EXCLUDE_FROM_ALL scripts/benchmark/boost_pass.cpp)
target_link_libraries(boost_pass PRIVATE ordflow_internals)

add_executable(ordflow_fuzz EXCLUDE_FROM_ALL tests/fuzz/fuzz.cpp)
target_compile_definitions(ordflow_fuzz PRIVATE ORDFLOW_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(ordflow_fuzz PRIVATE ordflow_internals -fsanitize=fuzzer)

if(ORDFLOW_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(docs/examples EXCLUDE_FROM_ALL)  # For the linter; scripts/test-package runs them.
endif()
