# Every build repeats the search, so it stays out of tests/, where npm installs packages.
file(GLOB patterns RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *)
list(REMOVE_ITEM patterns CMakeLists.txt tests)
list(TRANSFORM patterns APPEND /*.c)
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${patterns})
list(FILTER sources EXCLUDE REGEX "base/(fault|mark)\\.c$")

function(add_engine name)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC include PRIVATE .)
  target_compile_definitions(${name} PRIVATE LKS_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${name} PUBLIC PkgConfig::engine_libraries Threads::Threads m)
endfunction()

# liblockstep, for embedding. It has no planted faults.
add_engine(lockstep-engine)
set_target_properties(lockstep-engine PROPERTIES OUTPUT_NAME lockstep POSITION_INDEPENDENT_CODE ON)

# The same sources with their fault hooks and marks live, for the harness alone.
add_engine(lockstep-engine-faults)
target_sources(lockstep-engine-faults PRIVATE base/fault.c base/mark.c)
target_include_directories(lockstep-engine-faults INTERFACE .)
target_compile_definitions(lockstep-engine-faults PUBLIC LKS_PLANT_FAULTS)

if(LOCKSTEP_TESTS)
  add_subdirectory(tests)
endif()
