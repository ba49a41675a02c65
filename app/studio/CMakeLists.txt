add_executable(quench-studio WIN32 main.cpp)
target_link_libraries(quench-studio PRIVATE quench_ui)
