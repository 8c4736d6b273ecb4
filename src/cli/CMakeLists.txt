find_package(Threads REQUIRED)
find_package(mimalloc 2.0 QUIET)

file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp)
add_executable(ordflow_cli ${cli_sources})
# CLI11 takes longer to compile than all the commands, so compile it once.
set_target_properties(ordflow_cli PROPERTIES OUTPUT_NAME ordflow
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The commands spend their time in the library.
target_compile_options(ordflow_cli PRIVATE $<$<CONFIG:Release>:-O1>)
offer_headers(cli ordflow_cli)
offer_headers(cli/commands ordflow_cli)
target_compile_definitions(ordflow_cli PRIVATE ORDFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(ordflow_cli
  PRIVATE ordflow_internals CLI11::CLI11 spdlog::spdlog_header_only Threads::Threads)
if(mimalloc_FOUND AND NOT ORDFLOW_SANITIZE)
  target_link_libraries(ordflow_cli PRIVATE mimalloc)
  target_compile_definitions(ordflow_cli PRIVATE ORDFLOW_MIMALLOC)
endif()
