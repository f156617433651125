# Each folder is a project of its own, which tools/test-install builds against an installed
# Lockstep. They are only compiled here, to hold them to the same warnings and lint as the rest.
file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(examples OBJECT ${sources})
target_include_directories(examples PRIVATE ../engine/include ../harness/include)
