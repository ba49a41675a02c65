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

# A unity build compiles each source folder as one batch, which parses Qt's headers and
# instantiates its templates once for the folder.
function(quench_batch_by_folder directory)
    get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets)
        set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
        get_target_property(sources ${target} SOURCES)
        list(FILTER sources INCLUDE REGEX "\\.cpp$")
        foreach(source IN LISTS sources)
            cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${directory})
            cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${source} generated)
            if(NOT generated)
                cmake_path(GET source PARENT_PATH folder)
                cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
                string(MAKE_C_IDENTIFIER ${folder} batch)
                set_source_files_properties(${source} TARGET_DIRECTORY ${target}
                    PROPERTIES UNITY_GROUP ${batch})
            endif()
        endforeach()
    endforeach()
    get_directory_property(children DIRECTORY ${directory} SUBDIRECTORIES)
    foreach(child IN LISTS children)
        quench_batch_by_folder(${child})
    endforeach()
endfunction()
cmake_language(DEFER CALL quench_batch_by_folder ${PROJECT_SOURCE_DIR})

add_subdirectory(engine)
add_subdirectory(ui)
add_subdirectory(app/cli)
add_subdirectory(app/studio)
add_subdirectory(translations)

# Widget code spends its time inside Qt, and compiles a third faster when optimised for size.
if(NOT MSVC)
    target_compile_options(quench_ui PRIVATE $<$<CONFIG:Release>:-Os>)
endif()

if(QUENCH_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(UNIX)
    add_subdirectory(tests/benchmark)
endif()
