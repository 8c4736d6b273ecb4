# embed_texts(TARGET NAME FILE...) gives TARGET the header embedded/NAME.hpp, in which NAME() is
# the files, one after the other, and NAME_sha256 their digest. It is rewritten when one of them changes.
#
# Scripts are modules, so that linters see what each uses. A page can hold only one, so their
# `import` statements and the word `export` are dropped, and their top-level names must differ.

function(embed_texts target name)
  set(whole "")
  foreach(file ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(REGEX REPLACE "\nimport [^;]*;" "" text "\n${text}")
    string(REPLACE "\nexport " "\n" text "${text}")
    string(APPEND whole "${text}")
  endforeach()
  string(SHA256 digest "${whole}")
  # As numbers, since a compiler need not take a string literal of over 64 KB.
  string(HEX "${whole}" bytes)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(REGEX REPLACE "(..)" "0x\\1," digest "${digest}")
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded/${name}.hpp CONTENT [=[
#pragma once
#include <string_view>
namespace ordflow::embedded {
inline constexpr unsigned char @name@_bytes[]{@bytes@};
inline constexpr unsigned char @name@_sha256[]{@digest@};
[[nodiscard]] inline std::string_view @name@() {
  return {reinterpret_cast<const char*>(@name@_bytes), sizeof(@name@_bytes)};
}
}
]=] @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
