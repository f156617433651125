# Links ARCHIVES into the one object OUTPUT, whose only global symbols are HEADER's functions.
#
# The harness has its own copy of the engine, with fault hooks. Sealed, that copy cannot meet
# liblockstep in a program that links both, nor can any inner name meet one of the program's.
file(READ ${HEADER} header)
string(REGEX MATCHALL "lks_[a-z0-9_]+\\(" functions "${header}")
list(TRANSFORM functions REPLACE "(.+)\\(" "--keep-global-symbol=\\1")

separate_arguments(flags UNIX_COMMAND "${FLAGS}")
if(COMPILER_ID STREQUAL GNU)
  # With -flto it would otherwise write intermediate code, whose symbols objcopy cannot reach.
  list(APPEND flags -flinker-output=nolto-rel)
endif()

execute_process(
  COMMAND ${COMPILER} ${flags} -r -nostdlib -Wl,--force-group-allocation
          -Wl,--whole-archive ${ARCHIVES} -Wl,--no-whole-archive -o ${OUTPUT}.open
  COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${OBJCOPY} ${functions} ${OUTPUT}.open ${OUTPUT} COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE ${OUTPUT}.open)
