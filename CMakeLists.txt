cmake_minimum_required(VERSION 3.25)
project(QuenchStudio VERSION 0.1.0 LANGUAGES CXX)

option(QUENCH_BUILD_TESTS "Build the tests" ON)
option(QUENCH_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${QUENCH_WARNINGS_AS_ERRORS})

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Sql Concurrent)

add_compile_definitions(QUENCH_VERSION="${PROJECT_VERSION}" QT_NO_FOREACH)
if(MSVC)
    add_compile_options(/W4 /utf-8)
else()
    # Values are built with designated initializers that leave the other fields at their defaults.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
        -Wnon-virtual-dtor -Woverloaded-virtual -Wold-style-cast -Wimplicit-fallthrough
        -Wno-missing-field-initializers)
endif()

add_subdirectory(engine)

if(QUENCH_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
