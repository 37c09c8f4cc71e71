# Makes the current folder, with its subfolders, the library precedent_<folder>. It sees every folder below it;
# the arguments are the outside libraries that it links.
function(precedent_library)
  get_filename_component(name "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  if(NOT sources)
    return()
  endif()
  add_library(precedent_${name} STATIC ${sources})
  target_include_directories(precedent_${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  target_compile_options(precedent_${name} PRIVATE ${PRECEDENT_WARNINGS})
  get_property(below GLOBAL PROPERTY PRECEDENT_LIBRARIES)
  target_link_libraries(precedent_${name} PUBLIC ${below} ${ARGN})
  set_property(GLOBAL PROPERTY PRECEDENT_LIBRARIES precedent_${name} ${below})
endfunction()

# Compiles the files of `directory` into `target`, and defines `std::span<const EmbeddedFile> <function>()`,
# which lists them by name. `function` is qualified with its namespace. See base/embedded.h.
function(precedent_embed target function directory)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS "${directory}/*")
  string(MAKE_C_IDENTIFIER "${function}" stem)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${stem}.cpp")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DFUNCTION=${function}" "-DDIRECTORY=${directory}" "-DOUTPUT=${output}"
            -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
    DEPENDS ${files} "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
endfunction()
