file(GLOB sources CONFIGURE_DEPENDS
     support/*.c script/*.c generate/*.c target/*.c editor/*.c outside/*.c check/*.c
     check/outside/*.c run/*.c report/*.c)

find_path(LOCKSTEP_FONTS DejaVuSans.ttf REQUIRED
          PATHS /usr/share/fonts /usr/local/share/fonts
          PATH_SUFFIXES truetype/dejavu dejavu TTF
          DOC "The folder of the DejaVu fonts that the built-in editor draws with")

add_library(lockstep-harness STATIC ${sources})
target_include_directories(lockstep-harness PUBLIC . include)
target_compile_definitions(lockstep-harness PRIVATE LKS_FONT_FOLDER="${LOCKSTEP_FONTS}")
target_link_libraries(lockstep-harness PUBLIC lockstep-engine-faults PkgConfig::harness_libraries)

if(LOCKSTEP_TESTS)
  add_subdirectory(tests)
endif()
