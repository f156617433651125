# The scenarios' documents are built in, so that `lockstep stress` needs no files.
set(scenarios ${PROJECT_SOURCE_DIR}/scenarios)
file(GLOB documents CONFIGURE_DEPENDS ${scenarios}/*.svg)
file(GLOB languages LIST_DIRECTORIES true RELATIVE ${PROJECT_SOURCE_DIR}/harness/languages
     CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/languages/*)
foreach(language IN LISTS languages)
  file(GLOB of_language LIST_DIRECTORIES false CONFIGURE_DEPENDS ${scenarios}/${language}/*)
  list(APPEND documents ${of_language})
endforeach()
# A file of no known format would be taken for SVG, and would change every default campaign.
# Leave out scripts and their data, hidden files, notes, and the backups of editors and of Git.
list(FILTER documents EXCLUDE REGEX "(\\.jsonl?|/[.#][^/]*|/README[^/]*|~|\\.(orig|rej|bak))$")
set(bundled ${CMAKE_CURRENT_BINARY_DIR}/bundled_documents.c)
add_custom_command(
  OUTPUT ${bundled}
  COMMAND ${CMAKE_COMMAND} "-DDOCUMENTS=${documents}" -DOUTPUT=${bundled}
          -P ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  DEPENDS ${documents} ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  VERBATIM)
target_sources(lockstep-harness PRIVATE ${bundled})
