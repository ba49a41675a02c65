file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(quench ${sources})
target_link_libraries(quench PRIVATE quench_engine)
target_precompile_headers(quench REUSE_FROM quench_engine)
