# What `cmake --install` installs, and what has to be made for it. docs/install.md has the list.
include(CMakePackageConfigHelpers)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(made ${CMAKE_CURRENT_BINARY_DIR})

# The command and the libraries

set(harness_header ${PROJECT_SOURCE_DIR}/harness/include/lockstep/harness.h)
set(harness_archives $<TARGET_FILE:lockstep-harness> $<TARGET_FILE:lockstep-engine-faults>)
add_custom_command(
  OUTPUT harness.o
  COMMAND ${CMAKE_COMMAND} "-DARCHIVES=${harness_archives}" -DHEADER=${harness_header}
          -DCOMPILER=${CMAKE_C_COMPILER} -DCOMPILER_ID=${CMAKE_C_COMPILER_ID}
          "-DFLAGS=${CMAKE_C_FLAGS}" -DOBJCOPY=${CMAKE_OBJCOPY} -DOUTPUT=${made}/harness.o
          -P ${here}/seal.cmake
  DEPENDS lockstep-harness lockstep-engine-faults ${harness_header} seal.cmake
  VERBATIM)
add_library(lockstep-harness-sealed STATIC ${made}/harness.o)
set_target_properties(lockstep-harness-sealed PROPERTIES
  OUTPUT_NAME lockstep-harness LINKER_LANGUAGE C)

set(products lockstep lockstep-engine lockstep-harness-sealed)
install(TARGETS ${products})
install(DIRECTORY ../engine/include/lockstep ../harness/include/lockstep TYPE INCLUDE
        FILES_MATCHING PATTERN *.h)

# All that installing needs, without the tests.
add_custom_target(installable ALL)
add_dependencies(installable ${products})

# The files that find them, each by a path from its own folder, so that the prefix can move

file(RELATIVE_PATH libraries_to_headers
     ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN engine_modules " " engine_requires)
list(JOIN harness_modules " " harness_requires)
foreach(name lockstep.pc lockstep-harness.pc LockstepConfig.cmake)
  configure_file(${name}.in ${name} @ONLY)
endforeach()
# Public headers only ever gain things.
write_basic_package_version_file(LockstepConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(FILES ${made}/lockstep.pc ${made}/lockstep-harness.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${made}/LockstepConfig.cmake ${made}/LockstepConfigVersion.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Lockstep)

# The manual. Its commands come from running the program, which a cross build cannot do.

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    OUTPUT lockstep.1
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:lockstep> -DVERSION=${PROJECT_VERSION}
            -DTEMPLATE=${here}/lockstep.1.in -DOUTPUT=${made}/lockstep.1 -P ${here}/manual.cmake
    DEPENDS lockstep lockstep.1.in manual.cmake
    VERBATIM)
  add_custom_target(manual DEPENDS lockstep.1)
  add_dependencies(installable manual)
  install(FILES ${made}/lockstep.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

install(FILES ../README.md TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)
install(DIRECTORY ../examples/adapter ../examples/embed DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples
        PATTERN build EXCLUDE)

# Completion, where each shell looks for it

set(completion ${PROJECT_SOURCE_DIR}/tools/completion)
set(share ${CMAKE_INSTALL_DATADIR})
install(FILES ${completion}/lockstep.bash DESTINATION ${share}/bash-completion/completions
        RENAME lockstep)
install(FILES ${completion}/lockstep.fish DESTINATION ${share}/fish/vendor_completions.d)
# Debian's zsh looks only in the first below /usr, and only in the second below /usr/local.
foreach(folder vendor-completions site-functions)
  install(FILES ${completion}/_lockstep DESTINATION ${share}/zsh/${folder})
endforeach()

# Scripts, recipes and adapters

set(data ${CMAKE_INSTALL_DATADIR}/lockstep)
install(DIRECTORY ../scenarios ../schemas ../seeds DESTINATION ${data})
install(FILES ../tools/ci/github-nightly.yml DESTINATION ${data}/ci)
install(PROGRAMS ../tools/ci/slurm/submit ../tools/ci/slurm/shard.sbatch
                 ../tools/ci/slurm/merge.sbatch DESTINATION ${data}/ci/slurm)

file(GLOB starters CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/adapters/*/run)
foreach(starter IN LISTS starters)
  cmake_path(GET starter PARENT_PATH adapter)
  install(DIRECTORY ${adapter} DESTINATION ${data}/adapters
          PATTERN node_modules EXCLUDE
          PATTERN run PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
                                  GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
endforeach()
install(FILES ../tools/adapters/install.sh DESTINATION ${data}/adapters)

include(debian.cmake)
