file(GLOB sources CONFIGURE_DEPENDS
     support/*.c script/*.c generate/*.c target/*.c editor/*.c check/*.c run/*.c report/*.c)

add_library(lockstep-harness STATIC ${sources})
target_include_directories(lockstep-harness PUBLIC .)
target_link_libraries(lockstep-harness PUBLIC lockstep-engine-faults PkgConfig::harness_libraries)

if(LOCKSTEP_TESTS)
  add_subdirectory(tests)
endif()
