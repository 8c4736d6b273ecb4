file(GLOB python_sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(_core NO_EXTRAS ${python_sources})
# pybind11 takes longer to compile than all the bindings, so compile it once.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(_core PRIVATE $<$<CONFIG:Release>:-O1>)
offer_headers(python _core)
target_compile_definitions(_core PRIVATE ORDFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE ordflow_internals)
install(TARGETS _core DESTINATION ordflow COMPONENT python EXCLUDE_FROM_ALL)
