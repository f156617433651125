foreach(name example lezer svgedit)
  add_test(NAME adapters.${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/${name}.sh $<TARGET_FILE:lockstep>)
  # The time is for a first run, which installs packages.
  set_tests_properties(adapters.${name} PROPERTIES LABELS adapters TIMEOUT 900)
endforeach()
