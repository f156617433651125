add_library(fuzz-support STATIC css_properties.c fuzz.c recipe.c verdict.c)
target_link_libraries(fuzz-support PUBLIC lockstep-harness)

add_executable(fuzz-starters starters.c)
target_link_libraries(fuzz-starters PRIVATE fuzz-support)

if(LOCKSTEP_FUZZ)
  # Clang counts adding 0 to an empty vector's NULL, as the checks do. The engine stays held to it.
  target_compile_options(lockstep-harness PRIVATE -fno-sanitize=pointer-overflow)
else()
  add_library(fuzz-main OBJECT main.c)
  target_link_libraries(fuzz-main PUBLIC fuzz-support)
  add_test(NAME fuzz.starters COMMAND fuzz-starters starters
           ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_SOURCE_DIR}/seeds)
  set_tests_properties(fuzz.starters PROPERTIES FIXTURES_SETUP starters)
endif()

file(GLOB targets CONFIGURE_DEPENDS targets/*.c)
foreach(source IN LISTS targets)
  cmake_path(GET source STEM name)
  add_executable(fuzz-${name} ${source})
  target_include_directories(fuzz-${name} PRIVATE .)
  target_link_libraries(fuzz-${name} PRIVATE fuzz-support)
  if(LOCKSTEP_FUZZ)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz-${name} PRIVATE fuzz-main)
    file(GLOB regressions CONFIGURE_DEPENDS regressions/${name}/*)
    add_test(NAME fuzz.${name} COMMAND fuzz-${name} starters/${name} ${regressions})
    set_tests_properties(fuzz.${name} PROPERTIES FIXTURES_REQUIRED starters)
  endif()
endforeach()

# A script may name any file as its document, so this target gets files of its own, in memory.
target_link_options(fuzz-scripts PRIVATE LINKER:--wrap=lks_read_file,--wrap=lks_write_file)
