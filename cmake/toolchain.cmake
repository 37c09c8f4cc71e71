# Compiler cache, linker and warnings.
find_program(CCACHE ccache)
if(CCACHE)
  # With a base directory, every checkout on a machine shares one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${CCACHE}")
endif()

find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

# GCC 12 reports false overlaps in std::string's operator+ (its bug 105329), hence -Wno-restrict.
set(PRECEDENT_WARNINGS -Wall -Wextra -Werror -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(CMAKE_BUILD_TYPE STREQUAL Checked)
  list(REMOVE_ITEM PRECEDENT_WARNINGS -Werror)  # The presets use Clang; the usual build, with GCC, judges warnings.
endif()

# Several files a compilation, which parses the heavy headers far less often. Names in anonymous namespaces must
# therefore be unique within a folder.
option(CMAKE_UNITY_BUILD "Compile several files as one" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 8)
