# Writes the files in DOCUMENTS to OUTPUT, as the C table that cli.h declares.
set(table "")
foreach(document IN LISTS DOCUMENTS)
  get_filename_component(name ${document} NAME)
  file(READ ${document} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND table "    {\"${name} (bundled)\", \"${name}\", \"${bytes}\"},\n")
endforeach()
list(LENGTH DOCUMENTS count)
file(WRITE ${OUTPUT}
  "#include \"cli/cli.h\"\n\n"
  "const lks_bundled_document lks_bundled_documents[] = {\n${table}};\n"
  "const size_t lks_bundled_document_count = ${count};\n")
