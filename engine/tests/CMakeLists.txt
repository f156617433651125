# Against the library that is installed, so without planted faults.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(engine-tests ${sources} io_faults/io_faults.c
               ${PROJECT_SOURCE_DIR}/harness/generate/pcg32.c)
target_include_directories(engine-tests PRIVATE .. ${PROJECT_SOURCE_DIR}/harness)
target_link_libraries(engine-tests PRIVATE lockstep-engine PkgConfig::check)
# For failing_allocator.c.
target_link_options(engine-tests PRIVATE LINKER:--wrap=realloc)

# For the harness's tests to preload.
add_library(io-faults MODULE io_faults/io_faults.c)

# Debian's fonts-dejavu-core.
find_path(DEJAVU_FOLDER DejaVuSans.ttf REQUIRED
  PATHS /usr/share/fonts /usr/local/share/fonts
  PATH_SUFFIXES truetype/dejavu dejavu TTF)
target_compile_definitions(engine-tests PRIVATE
  DEJAVU_FOLDER="${DEJAVU_FOLDER}"
  PUBLIC_HEADERS="${PROJECT_SOURCE_DIR}/engine/include/lockstep")

foreach(source IN LISTS sources)
  if(source MATCHES "/([a-z_]+)_test\\.c$")
    add_test(NAME engine.${CMAKE_MATCH_1} COMMAND engine-tests ${CMAKE_MATCH_1})
  endif()
endforeach()

lockstep_add_script_tests(interop)
