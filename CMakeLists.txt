cmake_minimum_required(VERSION 3.20)
project(lockstep VERSION 0.1.0 LANGUAGES C)

option(LOCKSTEP_TESTS "Build the tests" ON)
option(LOCKSTEP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LOCKSTEP_FUZZ "Link the targets in tools/fuzz with libFuzzer; needs clang" OFF)
option(LOCKSTEP_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# Assertions stay on: a stress harness is the last place to let a broken assumption pass.
set(CMAKE_C_FLAGS_RELEASE "-O3 -g1")
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
# Fused multiply-adds round differently, and a bundle must replay the same on any processor.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wconversion -Wshadow
                    -Wstrict-prototypes -Wmissing-prototypes -Wvla)
if(LOCKSTEP_WERROR)
  add_compile_options(-Werror)
endif()
if(LOCKSTEP_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -g -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
endif()
if(LOCKSTEP_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(engine_libraries REQUIRED IMPORTED_TARGET
                  cairo fontconfig freetype2 fribidi harfbuzz libxxhash stb zlib)
pkg_check_modules(harness_libraries REQUIRED IMPORTED_TARGET sdl2 expat libcjson)

if(LOCKSTEP_TESTS)
  enable_testing()
  pkg_check_modules(check REQUIRED IMPORTED_TARGET check)
endif()

add_subdirectory(engine)
add_subdirectory(harness)
add_subdirectory(tools/cli)
if(LOCKSTEP_TESTS OR LOCKSTEP_FUZZ)
  add_subdirectory(tools/fuzz)
endif()
