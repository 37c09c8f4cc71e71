find_package(GTest REQUIRED)
find_library(RAPIDCHECK rapidcheck REQUIRED)
get_property(libraries GLOBAL PROPERTY PRECEDENT_LIBRARIES)
add_compile_options(-O0)  # Test code compiles in half the time, and the code under test is still optimised.

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC precedent_schema GTest::gmock GTest::gtest ${RAPIDCHECK})
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}")

# tests/<folder>/*.cpp become the program <folder>_test, linked with that folder and those below it.
foreach(folder IN LISTS PRECEDENT_FOLDERS)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${folder}_test ${sources})
  target_link_libraries(${folder}_test PRIVATE test_support GTest::gtest_main)
  if(TARGET precedent_${folder})
    target_link_libraries(${folder}_test PRIVATE precedent_${folder})
  else()
    target_link_libraries(${folder}_test PRIVATE ${libraries})
    add_dependencies(${folder}_test precedent)
  endif()
  add_test(NAME ${folder} COMMAND ${folder}_test --gtest_brief=1)
  set_tests_properties(${folder} PROPERTIES TIMEOUT 1200 ENVIRONMENT "RC_PARAMS=seed=1")
endforeach()

# Whole processes, as an operator runs them.
file(GLOB scenarios CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/operations" operations/test_*.py)
foreach(scenario IN LISTS scenarios)
  add_test(NAME ${scenario} COMMAND python3 -B -m unittest ${scenario} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/operations")
  set_tests_properties(${scenario} PROPERTIES TIMEOUT 1200 ENVIRONMENT "PRECEDENT_PROGRAM=$<TARGET_FILE:precedent>")
endforeach()
