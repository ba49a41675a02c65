find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(PostgreSQL REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libmariadb REQUIRED IMPORTED_TARGET libmariadb)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(quench_test_support STATIC ${support_sources})
target_link_libraries(quench_test_support PUBLIC quench_engine Qt6::Test
    PRIVATE PostgreSQL::PostgreSQL PkgConfig::libmariadb)
target_compile_definitions(quench_test_support PUBLIC
    QUENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}" QUENCH_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_precompile_headers(quench_test_support PRIVATE <QtCore> <QTest>)

# Qt 6.8's QTRY macros narrow a number, and GCC 13 takes any reference that is found by a
# temporary name for a dangling one.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    target_compile_options(quench_test_support PUBLIC -Wno-conversion -Wno-dangling-reference)
endif()

# One executable for a whole folder, since linking dominates the build, and one CTest entry for
# each *_test.cpp in it.
function(quench_add_tests target folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${target} ${sources} ${ARGN})
    set_target_properties(${target} PROPERTIES
        AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${target} PRIVATE quench_test_support)
    list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
    string(REPLACE "_tests" "" label ${target})
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        add_test(NAME ${name} COMMAND ${target} ${name})
        set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900)
    endforeach()
endfunction()

foreach(folder IN ITEMS app engine server)
    quench_add_tests(${folder}_tests ${folder} console_main.cpp)
    target_precompile_headers(${folder}_tests REUSE_FROM quench_test_support)
endforeach()

# It shares the reading and running of convergence cases with server_tests.
set(shared_with_server case_file.cpp case_runner.cpp outline.cpp review_trial.cpp trial.cpp)
list(TRANSFORM shared_with_server PREPEND server/convergence/)
quench_add_tests(sqlserver_tests sqlserver console_main.cpp ${shared_with_server})
target_precompile_headers(sqlserver_tests REUSE_FROM quench_test_support)

add_dependencies(app_tests quench)

add_subdirectory(ui)
