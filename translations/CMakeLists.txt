# The target update_translations collects the program's strings into each .ts file here.
# quench_en.ts holds the source strings, and is what a new language starts from.
find_package(Qt6 QUIET COMPONENTS LinguistTools)
if(NOT TARGET Qt6::lupdate)
    return()
endif()

file(GLOB catalogs CONFIGURE_DEPENDS *.ts)
add_custom_target(update_translations
    COMMAND Qt6::lupdate app engine ui -I ${PROJECT_SOURCE_DIR}
        -source-language en -locations none -no-obsolete -ts ${catalogs}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    VERBATIM)
