# The scenarios' documents are built in, so that `lockstep stress` needs no files.
file(GLOB documents CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scenarios/*.svg)
file(GLOB formats LIST_DIRECTORIES true RELATIVE ${PROJECT_SOURCE_DIR}/harness/formats
     CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/formats/*)
foreach(format IN LISTS formats)
  file(GLOB of_format LIST_DIRECTORIES false CONFIGURE_DEPENDS
       ${PROJECT_SOURCE_DIR}/scenarios/${format}/*)
  list(FILTER of_format EXCLUDE REGEX "\\.jsonl?$")
  list(APPEND documents ${of_format})
endforeach()
set(bundled ${CMAKE_CURRENT_BINARY_DIR}/bundled_documents.c)
add_custom_command(
  OUTPUT ${bundled}
  COMMAND ${CMAKE_COMMAND} "-DDOCUMENTS=${documents}" -DOUTPUT=${bundled}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${documents} embed.cmake
  VERBATIM)

# The commands are part of the harness library, whose users get them with their own editor.
file(GLOB sources CONFIGURE_DEPENDS *.c ../bench/*.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(lockstep-commands OBJECT ${sources} ${bundled})
target_include_directories(lockstep-commands PRIVATE
  . $<TARGET_PROPERTY:lockstep-harness,INCLUDE_DIRECTORIES>)
target_link_libraries(lockstep-commands PRIVATE lockstep-engine-faults PkgConfig::harness_libraries)
target_sources(lockstep-harness PRIVATE $<TARGET_OBJECTS:lockstep-commands>)

add_executable(lockstep main.c)
target_link_libraries(lockstep PRIVATE lockstep-harness)
set_target_properties(lockstep PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
