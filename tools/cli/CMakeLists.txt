# The scenarios' documents are built in, so that `lockstep stress` needs no files.
file(GLOB documents CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scenarios/*.svg)
set(bundled ${CMAKE_CURRENT_BINARY_DIR}/bundled_documents.c)
add_custom_command(
  OUTPUT ${bundled}
  COMMAND ${CMAKE_COMMAND} "-DDOCUMENTS=${documents}" -DOUTPUT=${bundled}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${documents} embed.cmake
  VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(lockstep ${sources} ${bundled})
target_include_directories(lockstep PRIVATE .)
target_link_libraries(lockstep PRIVATE lockstep-harness)
set_target_properties(lockstep PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS lockstep)
