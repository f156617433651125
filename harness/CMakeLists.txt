file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
     *.c ../tools/bench/*.c)
list(FILTER sources EXCLUDE REGEX "^(tests/|cli/main\\.c$)")

find_path(LOCKSTEP_FONTS DejaVuSans.ttf REQUIRED
          PATHS /usr/share/fonts /usr/local/share/fonts
          PATH_SUFFIXES truetype/dejavu dejavu TTF
          DOC "The folder of the DejaVu fonts that the built-in editor draws with")

add_library(lockstep-harness STATIC ${sources})
target_include_directories(lockstep-harness PUBLIC . include PRIVATE ../tools)
target_compile_definitions(lockstep-harness PRIVATE LKS_FONT_FOLDER="${LOCKSTEP_FONTS}")
target_link_libraries(lockstep-harness PUBLIC lockstep-engine-faults PkgConfig::harness_libraries)

# Where xxHash was built to, it picks the widest vectors at run time. The hashes are the same.
include(CheckSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::engine_libraries)
check_symbol_exists(XXH3_64bits_withSeed_dispatch xxh_x86dispatch.h LKS_HAS_XXH_DISPATCH)
if(LKS_HAS_XXH_DISPATCH)
  set_source_files_properties(check/digest.c PROPERTIES COMPILE_DEFINITIONS LKS_HAS_XXH_DISPATCH)
endif()

include(report/page/page.cmake)
include(cli/bundled.cmake)

add_executable(lockstep cli/main.c)
target_link_libraries(lockstep PRIVATE lockstep-harness)
set_target_properties(lockstep PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(LOCKSTEP_TESTS)
  add_subdirectory(tests)
endif()
