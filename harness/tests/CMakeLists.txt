file(GLOB sources CONFIGURE_DEPENDS editor/*.c)
add_executable(test-editor ${sources})
target_link_libraries(test-editor PRIVATE lockstep-harness)

file(GLOB sources CONFIGURE_DEPENDS parser/*.c)
add_executable(test-parser ${sources})
target_link_libraries(test-parser PRIVATE lockstep-harness)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(harness-tests ${sources} ${PROJECT_SOURCE_DIR}/engine/tests/main.c)
target_link_libraries(harness-tests PRIVATE lockstep-harness PkgConfig::check)
target_compile_definitions(harness-tests PRIVATE
  LOCKSTEP_PROGRAM="$<TARGET_FILE:lockstep>"
  TEST_EDITOR_PROGRAM="$<TARGET_FILE:test-editor>"
  PARSER_PROGRAM="$<TARGET_FILE:test-parser>"
  SOURCE_FOLDER="${PROJECT_SOURCE_DIR}"
  IO_FAULTS_LIBRARY="$<TARGET_FILE:io-faults>"
  ENGINE_LIBRARY="$<TARGET_FILE:lockstep-engine>")
add_dependencies(harness-tests lockstep lockstep-engine io-faults test-editor test-parser)

foreach(source IN LISTS sources)
  if(source MATCHES "/([a-z0-9_]+)_test\\.c$")
    add_test(NAME harness.${CMAKE_MATCH_1} COMMAND harness-tests ${CMAKE_MATCH_1})
  endif()
endforeach()

add_test(NAME scenarios COMMAND lockstep run ${PROJECT_SOURCE_DIR}/scenarios)
add_test(NAME seeds COMMAND lockstep run ${PROJECT_SOURCE_DIR}/seeds)
add_test(NAME stress COMMAND lockstep stress --runs 2 --jobs 2)

lockstep_add_script_tests(e2e)
lockstep_add_script_tests(e2e/adapters)
