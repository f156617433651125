file(GLOB tests CONFIGURE_DEPENDS tests/*.sh)
list(FILTER tests EXCLUDE REGEX "/common\\.sh$")
foreach(test IN LISTS tests)
  cmake_path(GET test STEM name)
  add_test(NAME adapters.${name} COMMAND ${test} $<TARGET_FILE:lockstep>)
  # The time is for a first run, which installs packages.
  set_tests_properties(adapters.${name} PROPERTIES LABELS adapters TIMEOUT 900)
endforeach()
