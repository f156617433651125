# The scenarios' documents are built in, so that `lockstep stress` needs no files.
set(scenarios ${PROJECT_SOURCE_DIR}/scenarios)
file(GLOB documents CONFIGURE_DEPENDS ${scenarios}/*.svg)
file(GLOB languages LIST_DIRECTORIES true RELATIVE ${PROJECT_SOURCE_DIR}/harness/languages
     CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/languages/*)
foreach(language IN LISTS languages)
  file(GLOB of_language LIST_DIRECTORIES false CONFIGURE_DEPENDS ${scenarios}/${language}/*)
  list(FILTER of_language EXCLUDE REGEX "\\.jsonl?$")
  list(APPEND documents ${of_language})
endforeach()
set(bundled ${CMAKE_CURRENT_BINARY_DIR}/bundled_documents.c)
add_custom_command(
  OUTPUT ${bundled}
  COMMAND ${CMAKE_COMMAND} "-DDOCUMENTS=${documents}" -DOUTPUT=${bundled}
          -P ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  DEPENDS ${documents} ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  VERBATIM)
target_sources(lockstep-harness PRIVATE ${bundled})
