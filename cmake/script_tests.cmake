# Makes a test of each shell script in a folder: e2e/window.sh becomes `e2e.window`.
#
# These drive other people's programs, which they install on first use. The label `external` keeps
# them out of a plain `tools/test`. Instrumented builds leave them out altogether.
function(lockstep_add_script_tests folder)
  if(LOCKSTEP_SANITIZE OR LOCKSTEP_THREAD_SANITIZE OR LOCKSTEP_FUZZ)
    return()
  endif()
  string(REPLACE / . prefix ${folder})
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/*.sh)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    add_test(NAME ${prefix}.${name} COMMAND ${script} $<TARGET_FILE:lockstep>)
    # The timeout allows for a first run, which installs packages.
    set_tests_properties(${prefix}.${name} PROPERTIES LABELS external TIMEOUT 900)
  endforeach()
endfunction()
