# Finds the libraries, and names all that are missing at once, with the command that installs them.

set(missing_names "")
set(missing_packages "")

# need(DEBIAN_PACKAGE NAME [FIND_PACKAGE_ARGUMENT...])
macro(need debian_package name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND missing_names ${name})
    list(APPEND missing_packages ${debian_package})
  endif()
endmacro()

need(libboost-graph-dev Boost 1.74)
need(libeigen3-dev Eigen3 NO_MODULE)
need(libfmt-dev fmt)
need(libmetis-dev METIS)
need(nlohmann-json3-dev nlohmann_json 3.11)
need(libpugixml-dev pugixml)
need(libtbb-dev TBB)
need(zlib1g-dev ZLIB)
if(ORDFLOW_CLI)
  need(libcli11-dev CLI11)
  need(libspdlog-dev spdlog)
endif()
if(ORDFLOW_PYTHON)
  need(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
  if(Python_FOUND)
    need(pybind11-dev pybind11 2.10 CONFIG)
  else()
    list(APPEND missing_packages pybind11-dev)  # Its package file stops without Python's headers.
  endif()
endif()

if(missing_names)
  list(JOIN missing_names ", " names)
  list(JOIN missing_packages " " packages)
  message(FATAL_ERROR "ordflow needs these, and they are missing or too old: ${names}.\n"
    "On Debian or Ubuntu, install them with\n"
    "  sudo apt-get install ${packages}\n")
endif()
