file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(quench_benchmark ${sources})
target_link_libraries(quench_benchmark PRIVATE quench_engine)
target_compile_definitions(quench_benchmark PRIVATE QUENCH_PROGRAM="$<TARGET_FILE:quench>"
    QUENCH_WINDOW_BENCHMARK="$<TARGET_FILE:quench_window_benchmark>")

# A process of its own, so that its memory is the window's.
file(GLOB window_sources CONFIGURE_DEPENDS window/*.cpp)
add_executable(quench_window_benchmark ${window_sources})
target_link_libraries(quench_window_benchmark PRIVATE quench_ui)

add_dependencies(quench_benchmark quench quench_window_benchmark)
set_target_properties(quench_benchmark quench_window_benchmark PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# The release preset builds them only on request.
if(NOT QUENCH_BUILD_TESTS)
    set_target_properties(quench_benchmark quench_window_benchmark PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
