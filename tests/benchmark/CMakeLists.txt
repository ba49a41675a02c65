file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(quench_benchmark ${sources})
set_target_properties(quench_benchmark PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(quench_benchmark PRIVATE quench_engine)
target_compile_definitions(quench_benchmark PRIVATE QUENCH_PROGRAM="$<TARGET_FILE:quench>")
add_dependencies(quench_benchmark quench)

# The release preset builds it only on request.
if(NOT QUENCH_BUILD_TESTS)
    set_target_properties(quench_benchmark PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
