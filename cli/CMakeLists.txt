find_package(CLI11 REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
get_property(libraries GLOBAL PROPERTY PRECEDENT_LIBRARIES)

add_executable(precedent ${sources})
set_target_properties(precedent PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_options(precedent PRIVATE ${PRECEDENT_WARNINGS} -O1)  # Nothing here is hot.
target_link_libraries(precedent PRIVATE ${libraries} CLI11::CLI11)

# Translation makes many small objects, and this allocator takes less time over them. Sanitizers bring their own.
if(NOT CMAKE_BUILD_TYPE STREQUAL Checked)
  find_library(MIMALLOC mimalloc REQUIRED)
  target_link_libraries(precedent PRIVATE -Wl,--push-state,--no-as-needed ${MIMALLOC} -Wl,--pop-state)
endif()
