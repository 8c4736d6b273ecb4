# add_layer(FOLDER [USES folder...] [LIBRARIES target...]) makes src/FOLDER a target of its own.
#
# src is on no include path. A layer offers its headers through forwarding files in the build tree,
# so including one from a layer that is not among USES, or below those, fails to compile.

function(layer_target folder result)
  string(REPLACE "/" "_" name "ordflow_${folder}")
  set(${result} ${name} PARENT_SCOPE)
endfunction()

function(offer_headers folder target)
  set(offered ${PROJECT_BINARY_DIR}/layers/${target})
  file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src
    ${PROJECT_SOURCE_DIR}/src/${folder}/*.hpp)
  foreach(header ${headers})
    file(CONFIGURE OUTPUT ${offered}/${header}
      CONTENT "#include \"${PROJECT_SOURCE_DIR}/src/${header}\"\n")
  endforeach()
  target_include_directories(${target} PUBLIC ${offered})
endfunction()

# The lowest layer precompiles them for all, which pays for having a compilation per layer.
function(share_standard_headers target)
  if(NOT target STREQUAL ordflow_support)
    target_precompile_headers(${target} REUSE_FROM ordflow_support)
    return()
  endif()
  target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <cmath> <filesystem> <functional>
    <map> <memory> <numeric> <optional> <random> <set> <span> <string> <unordered_map> <vector>
    <fmt/format.h>)
endfunction()

function(add_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  layer_target(${folder} target)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp)
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  offer_headers(${folder} ${target})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE ORDFLOW_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PUBLIC ${layer_LIBRARIES})
  share_standard_headers(${target})
  foreach(lower ${layer_USES})
    layer_target(${lower} used)
    if(NOT TARGET ${used})
      message(FATAL_ERROR "${folder} uses ${lower}, which is not a layer below it")
    endif()
    target_link_libraries(${target} PUBLIC ${used})
  endforeach()
  target_sources(ordflow PRIVATE $<TARGET_OBJECTS:${target}>)
  target_link_libraries(ordflow_internals INTERFACE ${target})
endfunction()
