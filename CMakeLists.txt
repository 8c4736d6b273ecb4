cmake_minimum_required(VERSION 3.20)
project(ordflow VERSION 0.1.0 LANGUAGES CXX)

option(ORDFLOW_TESTS "Build the tests" OFF)
option(ORDFLOW_WERROR "Treat compiler warnings as errors" OFF)
option(ORDFLOW_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(spdlog REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-restrict)  # GCC 12 raises it on plain string concatenation.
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

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${cli_sources})

add_library(ordflow STATIC ${library_sources})
add_library(ordflow::ordflow ALIAS ordflow)
target_compile_features(ordflow PUBLIC cxx_std_20)
target_include_directories(ordflow PUBLIC include PRIVATE src)
target_link_libraries(ordflow
  PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json TBB::tbb ZLIB::ZLIB)

add_executable(ordflow_cli ${cli_sources})
set_target_properties(ordflow_cli PROPERTIES OUTPUT_NAME ordflow)
target_include_directories(ordflow_cli PRIVATE src)
target_compile_definitions(ordflow_cli PRIVATE ORDFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(ordflow_cli PRIVATE ordflow CLI11::CLI11 spdlog::spdlog Threads::Threads)
find_package(mimalloc 2.0 QUIET)
if(mimalloc_FOUND AND NOT ORDFLOW_SANITIZE)
  target_link_libraries(ordflow_cli PRIVATE mimalloc)
  target_compile_definitions(ordflow_cli PRIVATE ORDFLOW_MIMALLOC)
endif()
# CLI11 takes longer to compile than all the commands, so compile it once.
set_target_properties(ordflow_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_executable(boost_pass EXCLUDE_FROM_ALL scripts/benchmark/boost_pass.cpp)
target_include_directories(boost_pass PRIVATE src)
target_link_libraries(boost_pass PRIVATE ordflow)

if(ORDFLOW_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
