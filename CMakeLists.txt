cmake_minimum_required(VERSION 3.25)
project(Precedent VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(BUILD_TESTING "Build the tests and benchmarks" ON)

include(cmake/toolchain.cmake)
include(cmake/targets.cmake)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n data)

# Lowest first. A folder may include only those before it; scripts/lint holds it to that.
set(PRECEDENT_FOLDERS
    base text language schema cache importers similarity retrieval alignment decoder rescoring checks engine
    memory models lookup translation training curation documents api server cli)
foreach(folder IN LISTS PRECEDENT_FOLDERS)
  add_subdirectory(${folder})
endforeach()

# The build tree mirrors an installation, so that the program finds its resources the same way in both.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/resources" "${PROJECT_BINARY_DIR}/share/precedent" SYMBOLIC)

include(cmake/packaging.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
