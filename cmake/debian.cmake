# `cpack`, in the build folder, makes a Debian package of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT Lockstep)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "stress harness for editors of text and picture")
set(CPACK_PACKAGE_DESCRIPTION "\
Lockstep drives an editor headlessly with seeded actions, checks after every
step that its source, tree and picture agree, and shrinks a failure to a few
actions that replay anywhere.

This package has the command, and static libraries of the harness and of its
SVG editing engine. The recommended packages are for linking those, and the
suggested ones for the adapters.")
# Otherwise folders take the builder's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
set(development_packages
    pkg-config libcairo2-dev libfontconfig-dev libfreetype-dev libfribidi-dev libharfbuzz-dev
    libxxhash-dev libstb-dev zlib1g-dev libsdl2-dev libexpat1-dev libcjson-dev libmd-dev libyaml-dev
    libpcre2-dev libicu-dev)
list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "nodejs, npm, chromium")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

include(CPack)
